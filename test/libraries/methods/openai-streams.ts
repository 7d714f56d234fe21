import { versioned } from "reknit";
import { screen } from "../clients/logger.js";
import { openai } from "../clients/openai.js";

const model = "gpt";
const user = (content: string) => ({ role: "user" as const, content });
const parameters = { type: "object", properties: { sku: { type: "string" } } };

@versioned
export class Subject {
  credits = 100;
  history = [{ role: "system", content: "Be brief." }];
  stock = new Map([["ink", 3]]);

  rival() {
    this.credits += 10;
  }

  async forAwait(question: string) {
    const stream = await openai.chat.completions.create({
      model,
      messages: [user(question)],
      stream: true,
    });
    let text = "";
    for await (const chunk of stream) text += chunk.choices[0]?.delta?.content ?? "";
    this.credits -= text.length;
    return text;
  }

  async forAwaitChargingEachChunk(question: string) {
    const messages = [...this.history, user(question)];
    const stream = await openai.chat.completions.create({ model, messages, stream: true });
    for await (const chunk of stream) {
      screen.write(chunk.choices[0]?.delta?.content ?? "");
      this.credits--;
    }
  }

  async forAwaitWithBreak(question: string) {
    const messages = [user(question)];
    const stream = await openai.chat.completions.create({ model, messages, stream: true });
    for await (const chunk of stream) {
      if (!chunk.choices[0].delta.content) continue;
      this.credits--;
      break;
    }
  }

  async listener(question: string) {
    const stream = openai.chat.completions
      .stream({ model, messages: [user(question)] })
      .on("content", (delta) => screen.write(delta));
    const { usage } = await stream.finalChatCompletion();
    this.credits -= usage.total_tokens;
  }

  async listenerThatCharges(question: string) {
    const stream = openai.chat.completions.stream({
      model,
      messages: [...this.history, user(question)],
    });
    stream.on("content", (delta) => {
      this.credits -= delta.length;
    });
    return await stream.finalContent();
  }

  async streamFromAsyncGenerator(question: string) {
    const words = [];
    for await (const word of wordsOf(question)) words.push(word);
    this.credits -= words.length;
    return words;
  }

  async runTools(question: string) {
    const runner = openai.chat.completions.runTools({
      model,
      messages: [user(question)],
      tools: [
        {
          type: "function",
          function: {
            name: "stock",
            function: ({ sku }) => this.stock.get(sku),
            parse: JSON.parse,
            parameters,
          },
        },
      ],
    });
    const answer = await runner.finalContent();
    this.credits -= (await runner.totalUsage()).total_tokens;
    return answer;
  }

  async runToolsThatCharge(question: string) {
    const order = () => {
      this.credits -= 5;
      return "ordered";
    };
    return await openai.chat.completions
      .runTools({
        model,
        messages: [...this.history, user(question)],
        tools: [{ type: "function", function: { name: "order", function: order, parameters } }],
      })
      .on("message", (message) => screen.write(message.role))
      .finalContent();
  }

  async runToolsThatTellTheBalance(question: string) {
    const balance = () => this.credits;
    const answer = await openai.chat.completions
      .runTools({
        model,
        messages: [user(question)],
        tools: [{ type: "function", function: { name: "balance", function: balance, parameters } }],
      })
      .finalContent();
    this.credits--;
    return answer;
  }
}

async function* wordsOf(question: string) {
  const messages = [user(question)];
  const stream = await openai.chat.completions.create({ model, messages, stream: true });
  for await (const { choices } of stream) yield choices[0].delta.content ?? "";
}
