import OpenAI from "openai";
import { zodResponseFormat, zodTextFormat } from "openai/helpers/zod";
import { versioned } from "reknit";
import { z } from "zod";
import { logger } from "../clients/logger.js";
import { openai, settings } from "../clients/openai.js";

const model = "gpt";
const Quote = z.object({ price: z.number() });
const user = (content: string) => ({ role: "user" as const, content });

@versioned
export class Subject {
  credits = 100;
  history = [{ role: "system", content: "Be brief." }];
  transcript = [{ role: "user", content: "Hello" }];

  rival() {
    this.credits += 10;
    this.transcript.push({ role: "user", content: "Anyone there?" });
  }

  async chat(question: string) {
    if (this.credits < 1) throw new Error("out of credits");
    const completion = await openai.chat.completions.create({ model, messages: [user(question)] });
    this.credits -= completion.usage.total_tokens;
    return completion.choices[0].message.content;
  }

  async chatWithHistory(question: string) {
    const messages = [...this.history, user(question)];
    const { usage } = await openai.chat.completions.create({ model, messages });
    this.credits -= usage.total_tokens;
  }

  async chatWithAttributeAsMessages() {
    const { usage } = await openai.chat.completions.create({ model, messages: this.history });
    this.credits -= usage.total_tokens;
  }

  async storeTheAnswer(question: string) {
    const { choices } = await openai.chat.completions.create({ model, messages: [user(question)] });
    this.transcript.push(user(question), choices[0].message);
    return this.transcript.length;
  }

  async chatOnChangedTranscript(question: string) {
    this.transcript.push(user(question));
    const { choices } = await openai.chat.completions.create({ model, messages: this.transcript });
    this.transcript.push(choices[0].message);
  }

  async limitTokensByCredits(question: string) {
    const { usage } = await openai.chat.completions.create({
      model,
      messages: [user(question)],
      max_completion_tokens: this.credits,
    });
    this.credits -= usage.total_tokens;
  }

  async helperWithoutAsync(question: string) {
    const { usage } = await this.ask(question);
    this.credits -= usage.total_tokens;
  }

  async helperWithAsync(question: string) {
    this.credits -= await this.tokensFor(question);
  }

  thenWithoutAsync(question: string) {
    return this.ask(question).then(({ usage }) => (this.credits -= usage.total_tokens));
  }

  async withResponse(question: string) {
    const { data, response } = await openai.chat.completions
      .create({ model, messages: [user(question)] })
      .withResponse();
    this.credits -= data.usage.total_tokens;
    logger.info({ request: response.headers.get("request-id"), left: this.credits });
  }

  async requestId(question: string) {
    const completion = await this.ask(question);
    this.credits--;
    return completion._request_id;
  }

  async responses(input: string) {
    const response = await openai.responses.create({ model, instructions: "Be brief.", input });
    this.credits -= response.usage.total_tokens;
    return response.output_text;
  }

  async parsedCompletion(question: string) {
    const completion = await openai.chat.completions.parse({
      model,
      messages: [user(question)],
      response_format: zodResponseFormat(Quote, "quote"),
    });
    this.credits -= completion.choices[0].message.parsed.price;
  }

  async parsedResponseWithInlineSchema(input: string) {
    if (this.credits < 1) throw new Error("out of credits");
    const format = zodTextFormat(z.object({ price: z.number() }), "quote");
    const response = await openai.responses.parse({ model, input, text: { format } });
    this.credits -= response.output_parsed.price;
  }

  async embeddings(input: string) {
    const { data } = await openai.embeddings.create({ model, input: [input, "pen"] });
    this.credits -= data[0].embedding[0] + data[1].embedding[0];
  }

  async paginate() {
    for await (const file of openai.files.list({ limit: 2 })) this.credits -= file.bytes;
  }

  async paginateByHand() {
    let page = await openai.files.list({ limit: 2 });
    this.credits -= page.data.length;
    while (page.hasNextPage()) {
      page = await page.getNextPage();
      this.credits -= page.data.length;
    }
  }

  async retriedBySdk() {
    this.credits -= await this.tokensFor("flaky");
  }

  async caughtError() {
    try {
      await openai.chat.completions.create({ model, messages: [user("forbidden")] });
    } catch (err) {
      if (!(err instanceof OpenAI.APIError)) throw err;
      logger.warn({ err, status: err.status, left: --this.credits });
      return err.code;
    }
  }

  async clientMadeInTheMethod(input: string) {
    const client = new OpenAI({ ...settings, maxRetries: 0 });
    const { usage } = await client.responses.create({ model, input });
    this.credits -= usage.total_tokens;
  }

  async clientWithOptions(input: string) {
    const client = openai.withOptions({ timeout: 30_000 });
    const { usage } = await client.responses.create({ model, input });
    this.credits -= usage.total_tokens;
    await client.embeddings.create({ model, input: `${this.credits} left` });
  }

  async severalAtOnce(question: string) {
    const answers = await Promise.all([question, "pen", "nib"].map((one) => this.ask(one)));
    for (const { usage } of answers) this.credits -= usage.total_tokens;
  }

  async toolLoopByHand(question: string) {
    const messages = [...this.history, user(question)];
    const tools = [{ type: "function", function: { name: "stock", parameters: {} } }];
    for (;;) {
      const { choices, usage } = await openai.chat.completions.create({ model, messages, tools });
      this.credits -= usage.total_tokens;
      const { message } = choices[0];
      if (!message.tool_calls) return message.content;
      messages.push(message);
      for (const call of message.tool_calls) {
        const { sku } = JSON.parse(call.function.arguments);
        messages.push({ role: "tool", tool_call_id: call.id, content: `3 of ${sku}` });
      }
    }
  }

  private ask(question: string) {
    return openai.chat.completions.create({ model, messages: [...this.history, user(question)] });
  }

  private async tokensFor(question: string) {
    return (await this.ask(question)).usage.total_tokens;
  }
}
