import { createOpenAI } from "@ai-sdk/openai";
import { embed, generateText, Output, stepCountIs, streamText, tool, ToolLoopAgent } from "ai";
import { versioned } from "reknit";
import { z } from "zod";
import { logger, screen } from "../clients/logger.js";
import { settings } from "../clients/openai.js";

const openai = createOpenAI(settings);
const model = openai.chat("gpt");
const inputSchema = z.object({ sku: z.string() });

@versioned
export class Subject {
  credits = 100;
  history = [{ role: "user", content: "Earlier" }];
  transcript = [{ role: "user", content: "Hello" }];
  stock = { ink: 3 };

  rival() {
    this.credits += 10;
    this.transcript.push({ role: "user", content: "Anyone there?" });
  }

  async text(prompt: string) {
    const { text, usage } = await generateText({ model: openai.chat("gpt"), prompt });
    this.credits -= usage.totalTokens;
    return text;
  }

  async keepResponseMessages(prompt: string) {
    const result = await generateText({ model, prompt });
    this.transcript.push(...result.response.messages);
  }

  async logTheResult(prompt: string) {
    const result = await generateText({ model, prompt });
    this.credits -= result.usage.totalTokens;
    logger.info({ usage: result.usage, warnings: result.warnings, left: this.credits });
  }

  async balanceInThePrompt(prompt: string) {
    const system = `The user has ${this.credits} credits.`;
    const { usage } = await generateText({ model, system, prompt });
    this.credits -= usage.totalTokens;
  }

  async structured(prompt: string) {
    const { output } = await generateText({
      model,
      prompt,
      output: Output.object({ schema: z.object({ price: z.number() }) }),
    });
    this.credits -= output.price;
  }

  async textStream(content: string) {
    const result = streamText({ model, messages: [...this.history, { role: "user", content }] });
    for await (const part of result.textStream) screen.write(part);
    this.credits -= (await result.usage).totalTokens;
  }

  async fullStream(prompt: string) {
    const { fullStream } = streamText({ model, prompt });
    for await (const part of fullStream) {
      if (part.type === "text-delta") this.credits -= part.text.length;
    }
  }

  async onFinish(prompt: string) {
    const result = streamText({
      model,
      prompt,
      onChunk: ({ chunk }) => screen.write(chunk.type),
      onFinish: ({ usage }) => {
        this.credits -= usage.totalTokens;
      },
    });
    await result.consumeStream();
    return await result.text;
  }

  async tools(prompt: string) {
    const { text, totalUsage } = await generateText({
      model,
      prompt,
      tools: { stock: tool({ inputSchema, execute: async ({ sku }) => this.stock[sku] }) },
      stopWhen: stepCountIs(5),
    });
    this.credits -= totalUsage.totalTokens;
    return text;
  }

  async chargeEachStep(prompt: string) {
    const { steps } = await generateText({
      model,
      prompt,
      tools: { stock: tool({ inputSchema, execute: async () => 3 }) },
      stopWhen: stepCountIs(5),
      onStepFinish: ({ usage }) => {
        this.credits -= usage.totalTokens;
      },
    });
    return steps.length;
  }

  async agent(prompt: string) {
    const order = tool({
      inputSchema,
      execute: async ({ sku }) => {
        this.credits -= 5;
        return { ordered: sku };
      },
    });
    const agent = new ToolLoopAgent({ model, tools: { order } });
    return (await agent.generate({ prompt })).text;
  }

  async embedding(value: string) {
    const { embedding } = await embed({ model: openai.embedding("small"), value });
    this.credits -= embedding[0];
  }

  async withDeadline(prompt: string) {
    const abortSignal = AbortSignal.timeout(30_000);
    const { usage } = await generateText({ model, prompt, abortSignal, maxRetries: 0 });
    this.credits -= usage.totalTokens;
  }
}
