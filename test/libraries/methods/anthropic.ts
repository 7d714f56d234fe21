import Anthropic from "@anthropic-ai/sdk";
import { betaZodTool } from "@anthropic-ai/sdk/helpers/beta/zod";
import { zodOutputFormat } from "@anthropic-ai/sdk/helpers/zod";
import { versioned } from "reknit";
import { z } from "zod";
import { anthropic } from "../clients/anthropic.js";
import { logger, screen } from "../clients/logger.js";

const basics = { model: "claude", max_tokens: 1024 };
const user = (content: unknown) => ({ role: "user" as const, content });

@versioned
export class Subject {
  credits = 100;
  system = "Be brief.";
  history = [{ role: "user", content: "Earlier" }];
  transcript = [{ role: "user", content: "Hello" }];
  stock = { ink: 3 };

  rival() {
    this.credits += 10;
    this.transcript.push({ role: "user", content: "Anyone there?" });
  }

  async create(question: string) {
    const message = await anthropic.messages.create({
      ...basics,
      system: this.system,
      messages: [user(question)],
    });
    this.credits -= message.usage.output_tokens;
    this.transcript.push({ role: message.role, content: message.content });
  }

  async countThenCreate(question: string) {
    const messages = [...this.history, user(question)];
    const { input_tokens } = await anthropic.messages.countTokens({ model: "claude", messages });
    if (input_tokens > this.credits) return "too long";
    const { usage } = await anthropic.messages.create({ ...basics, messages });
    this.credits -= usage.output_tokens;
  }

  async rawEvents(question: string) {
    const messages = [user(question)];
    for await (const event of await anthropic.messages.create({
      ...basics,
      messages,
      stream: true,
    })) {
      if (event.type === "message_delta") this.credits -= event.usage.output_tokens;
    }
  }

  async streamWithHistory(question: string) {
    const message = await anthropic.messages
      .stream({ ...basics, messages: [...this.history, user(question)] })
      .finalMessage();
    this.credits -= message.usage.output_tokens;
  }

  async streamWithListener(question: string) {
    const stream = anthropic.messages
      .stream({ ...basics, messages: [user(question)] })
      .on("text", (text) => screen.write(text))
      .on("error", (err) => logger.error({ err }));
    this.credits -= (await stream.finalMessage()).usage.output_tokens;
  }

  async listenerThatGathers(question: string) {
    let answer = "";
    const stream = anthropic.messages.stream({ ...basics, messages: [user(question)] });
    stream.on("text", (text) => (answer += text));
    await stream.done();
    this.transcript.push({ role: "assistant", content: answer });
  }

  async listenerThatShowsTheBalance(question: string) {
    const stream = anthropic.messages.stream({ ...basics, messages: [user(question)] });
    stream.on("text", (text) => screen.write(`${text} (${--this.credits} left)`));
    return await stream.finalText();
  }

  async iterateThenFinalMessage(question: string) {
    const stream = anthropic.messages.stream({ ...basics, messages: [user(question)] });
    for await (const event of stream) {
      if (event.type === "content_block_delta") screen.write(event.delta.text);
    }
    const { usage } = await stream.finalMessage();
    this.credits -= usage.output_tokens;
  }

  async streamInPromise(question: string) {
    await new Promise((resolve, reject) => {
      anthropic.messages
        .stream({ ...basics, messages: [user(question)] })
        .on("finalMessage", ({ usage }) => (this.credits -= usage.output_tokens))
        .on("error", reject)
        .on("end", resolve);
    });
  }

  async streamOfChangedTranscript(question: string) {
    const stream = anthropic.messages.stream({
      ...basics,
      messages: [...this.transcript, user(question)],
    });
    this.transcript.push({ role: "assistant", content: await stream.finalText() });
  }

  async structured(question: string) {
    const message = await anthropic.messages.parse({
      ...basics,
      messages: [user(question)],
      output_config: { format: zodOutputFormat(z.object({ price: z.number() })) },
    });
    this.credits -= message.parsed_output.price;
  }

  async toolRunner(question: string) {
    const stock = betaZodTool({
      name: "stock",
      description: "How many are left",
      inputSchema: z.object({ sku: z.string() }),
      run: ({ sku }) => String(this.stock[sku]),
    });
    const message = await anthropic.beta.messages.toolRunner({
      ...basics,
      messages: [user(question)],
      tools: [stock],
    });
    this.credits -= message.usage.output_tokens;
  }

  async toolRunnerIterated(question: string) {
    const order = betaZodTool({
      name: "order",
      description: "Orders one",
      inputSchema: z.object({ sku: z.string() }),
      run: async () => {
        this.credits -= 5;
        return "ordered";
      },
    });
    const messages = [...this.history, user(question)];
    const runner = anthropic.beta.messages.toolRunner({ ...basics, messages, tools: [order] });
    for await (const message of runner) this.credits -= message.usage.output_tokens;
  }

  async toolLoopByHand(question: string) {
    const tools = [{ name: "stock", input_schema: { type: "object" } }];
    const messages = [user(question)];
    let message = await anthropic.messages.create({ ...basics, messages, tools });
    while (message.stop_reason === "tool_use") {
      const use = message.content.find((block) => block.type === "tool_use");
      const content = `${this.stock[use.input.sku]}`;
      messages.push({ role: "assistant", content: message.content });
      messages.push(user([{ type: "tool_result", tool_use_id: use.id, content }]));
      message = await anthropic.messages.create({ ...basics, messages, tools });
    }
    this.credits -= message.usage.output_tokens;
  }

  async fallBackOnError(question: string) {
    const message = await anthropic.messages
      .create({ ...basics, messages: [user("forbidden")] })
      .catch((err) => {
        if (!(err instanceof Anthropic.APIError)) throw err;
        logger.warn({ err, headers: err.headers, left: this.credits });
        return anthropic.messages.create({ ...basics, messages: [user(question)] });
      });
    this.credits -= message.usage.output_tokens;
  }
}
