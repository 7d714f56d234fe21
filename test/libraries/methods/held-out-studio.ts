// The warnings are measured on these methods, and must never be tuned on them.
import { createOpenAI } from "@ai-sdk/openai";
import { embed, generateText, stepCountIs, streamText, tool } from "ai";
import Ajv from "ajv";
import DataLoader from "dataloader";
import _ from "lodash";
import pRetry from "p-retry";
import { versioned } from "reknit";
import { z } from "zod";
import { anthropic } from "../clients/anthropic.js";
import { http } from "../clients/http.js";
import { logger, screen } from "../clients/logger.js";
import { openai, settings } from "../clients/openai.js";
import { tracer } from "../clients/tracing.js";

const models = createOpenAI(settings);
const ajv = new Ajv({ useDefaults: true });
const briefSchema = { type: "object", properties: { words: { type: "number", default: 50 } } };
const licences = new DataLoader(async (skus) => (await http.post("/quotes", { skus })).data, {
  cache: false,
});

async function complete(input: string) {
  const { output_text, usage } = await openai.responses.create({ model: "gpt", input });
  return { text: output_text, tokens: usage.total_tokens };
}

@versioned
export class Subject {
  title = "Night Train";
  chapters = [{ heading: "One", text: "It was late." }];
  style = { tone: "dry", temperature: 0.5 };
  glossary = new Set(["sleeper"]);
  usage = { tokens: 0, calls: 0 };

  rival() {
    this.chapters.push({ heading: "Two", text: "It was later." });
    this.style.tone = "warm";
    this.glossary.add("berth");
    this.usage.tokens += 30;
    this.usage.calls++;
  }

  get manuscript() {
    return this.chapters.map(({ text }) => text).join("\n");
  }

  async blurb() {
    const { text, tokens } = await complete(`A blurb for ${this.title}`);
    this.count(tokens);
    return text;
  }

  async synopsis() {
    const { text, tokens } = await complete(this.manuscript);
    this.count(tokens);
    return text;
  }

  async polishOpening() {
    const opening = this.chapters[0];
    const { temperature } = this.style;
    const result = await generateText({
      model: models.chat("gpt"),
      temperature,
      prompt: opening.text,
    });
    opening.text = result.text;
    this.count(result.usage.totalTokens);
  }

  async rewriteInTone(passage: string) {
    let system = "Rewrite this.";
    system += ` Be ${this.style.tone}.`;
    const messages = [{ role: "user" as const, content: passage }];
    const reply = await anthropic.messages.create({
      model: "claude",
      max_tokens: 80,
      system,
      messages,
    });
    this.count(reply.usage.output_tokens);
  }

  async nextChapter(prompt: string) {
    const result = streamText({
      model: models.chat("gpt"),
      prompt,
      onChunk: () => void this.usage.tokens++,
    });
    await result.consumeStream();
    this.chapters.push({ heading: `${this.chapters.length + 1}`, text: await result.text });
  }

  async continueTheStory() {
    const prompt = _.last(this.chapters).text;
    const result = streamText({ model: models.chat("gpt"), prompt });
    this.chapters.push({ heading: "Next", text: await result.text });
  }

  async dictate(content: string) {
    const messages = [{ role: "user" as const, content }];
    const final = await anthropic.messages
      .stream({ model: "claude", max_tokens: 80, messages })
      .on("text", (text) => screen.write(`${this.title}: ${text}`))
      .on("end", () => this.usage.calls++)
      .finalMessage();
    return final.content[0].text;
  }

  async askForTerms(prompt: string) {
    const define = tool({
      inputSchema: z.object({ sku: z.string() }),
      execute: ({ sku }) => {
        this.glossary.add(sku);
        return "added";
      },
    });
    const tools = { define };
    await generateText({ model: models.chat("gpt"), prompt, tools, stopWhen: stepCountIs(2) });
    return this.glossary.size;
  }

  async embedGlossary() {
    const value = Array.from(this.glossary).join(", ");
    const { usage } = await embed({ model: models.embedding("small"), value });
    this.count(usage.tokens);
  }

  async briefWithDefaults(topic: string) {
    const brief = { topic };
    if (!ajv.validate(briefSchema, brief)) throw new Error(ajv.errorsText());
    const { tokens } = await complete(JSON.stringify(brief));
    this.count(tokens);
  }

  async briefWithStyle(topic: string) {
    const brief = _.defaults({ topic }, this.style);
    const { tokens } = await pRetry(() => complete(JSON.stringify(brief)));
    this.count(tokens);
  }

  async licenseCover(image: string) {
    const [cover, font] = await licences.loadMany([image, "serif"]);
    logger.info({ title: this.title, usage: this.usage }, "licensed");
    this.count(cover + font);
  }

  async twoOpinions(question: string) {
    const messages = [{ role: "user" as const, content: question }];
    const [gpt, claude] = await Promise.all([
      openai.chat.completions.create({ model: "gpt", messages }),
      anthropic.messages.create({ model: "claude", max_tokens: 80, messages }),
    ]);
    this.count(gpt.usage.total_tokens + claude.usage.output_tokens);
  }

  async reportUsage() {
    await http.post("/audit", { ...this.usage, title: this.title });
    this.usage = { tokens: 0, calls: 0 };
  }

  async tracedCritique() {
    await tracer.startActiveSpan("critique", async (span) => {
      const { tokens } = await complete(`Is "${this.title}" a good title?`);
      span.setAttribute("tokens", this.count(tokens));
      span.end();
    });
  }

  async headingForEach() {
    for (const [index, chapter] of this.chapters.entries()) {
      const { text } = await complete(chapter.text);
      chapter.heading = `${index + 1}. ${text}`;
    }
  }

  async shortOrLong(input: string) {
    const max_output_tokens = this.usage.tokens > 20 ? 100 : 400;
    const { usage } = await openai.responses.create({ model: "gpt", input, max_output_tokens });
    this.count(usage.total_tokens);
  }

  private count(tokens: number) {
    this.usage.calls++;
    return (this.usage.tokens += tokens);
  }
}
