import { createOpenAI } from "@ai-sdk/openai";
import { embedMany, generateText, Output, stepCountIs, streamText, tool } from "ai";
import Ajv from "ajv";
import DataLoader from "dataloader";
import _ from "lodash";
import PQueue from "p-queue";
import { versioned } from "reknit";
import { z } from "zod";
import { anthropic } from "../clients/anthropic.js";
import { http } from "../clients/http.js";
import { logger, screen } from "../clients/logger.js";
import { openai, settings } from "../clients/openai.js";
import { tracer } from "../clients/tracing.js";

const provider = createOpenAI(settings);
const grading = new PQueue({ concurrency: 2 });
const isAnswer = new Ajv().compile({ type: "string", minLength: 1 });
const greeting = _.template("Greet <%= name %>.");
const said = (content: string) => ({ role: "user" as const, content });

@versioned
export class Subject {
  readonly syllabus = ["fractions", "angles"];
  pupil = { name: "Ann", level: 1 };
  scores: Record<string, number> = { fractions: 3 };
  history = [said("Hello")];
  spent = 0;
  previousResponse = "resp_0";

  rival() {
    this.pupil.level++;
    this.scores.angles = 5;
    this.history.push(said("And angles?"));
    this.spent += 40;
    this.previousResponse = "resp_1";
  }

  get isAdvanced() {
    return this.pupil.level > 1;
  }

  async greet() {
    const input = greeting({ name: this.pupil.name });
    const { output_text, usage } = await openai.responses.create({ model: "gpt", input });
    this.charge(usage.total_tokens);
    return output_text;
  }

  async continueThread(input: string) {
    const previous_response_id = this.previousResponse;
    const { id } = await openai.responses.create({ model: "gpt", input, previous_response_id });
    this.previousResponse = id;
  }

  async explainAtLevel(topic: string) {
    const model = provider.chat(this.isAdvanced ? "large" : "small");
    const { text, usage } = await generateText({ model, prompt: topic });
    this.charge(usage.totalTokens);
    return text;
  }

  async gradeAnswer(answer: string) {
    if (!isAnswer(answer)) throw new Error(isAnswer.errors[0].message);
    const output = Output.object({ schema: z.object({ price: z.number() }) });
    const result = await generateText({ model: provider.chat("gpt"), output, prompt: answer });
    this.scores[answer] = result.output.price;
    return _.mean(Object.values(this.scores));
  }

  async reportOnScores() {
    const lines = Object.entries(this.scores).map(([topic, score]) => `${topic}: ${score}`);
    const messages = [said(lines.join("\n"))];
    const reply = await anthropic.messages.create({ model: "claude", max_tokens: 50, messages });
    this.charge(reply.usage.output_tokens);
  }

  async chatOn(content: string) {
    this.history.push(said(content));
    const stream = openai.chat.completions.stream({ model: "gpt", messages: this.history });
    stream.on("content", (delta) => screen.write(delta));
    this.history.push(said(await stream.finalContent()));
  }

  async askAside(content: string) {
    const stream = openai.chat.completions
      .stream({ model: "gpt", messages: [said(content)] })
      .on("content", () => this.charge(1))
      .on("error", (err) => logger.error({ err, spent: this.spent }));
    const { choices } = await stream.finalChatCompletion();
    this.history.push(said(choices[0].message.content));
  }

  async hintAsStream(prompt: string) {
    const { textStream, usage } = streamText({ model: provider.chat("gpt"), prompt });
    let hint = "";
    for await (const piece of textStream) hint += piece;
    this.charge((await usage).totalTokens);
    return `${hint} (${this.spent})`;
  }

  async hintForLevel(prompt: string) {
    const system = `The pupil is at level ${this.pupil.level}.`;
    const { textStream } = streamText({ model: provider.chat("gpt"), system, prompt });
    for await (const piece of textStream) screen.write(piece);
    this.charge(1);
  }

  async eventsFromClaude(content: string) {
    const request = { model: "claude", max_tokens: 50, messages: [said(content)] };
    for await (const event of await anthropic.messages.create({ ...request, stream: true })) {
      if (event.type === "message_delta") this.charge(event.usage.output_tokens);
    }
    logger.debug({ request, spent: this.spent });
  }

  async toolLooksUpSyllabus(prompt: string) {
    const topics = tool({ inputSchema: z.object({}), execute: async () => this.syllabus.join() });
    const { steps } = await generateText({
      model: provider.chat("gpt"),
      prompt,
      tools: { topics },
      stopWhen: stepCountIs(4),
      onStepFinish: ({ usage }) => this.charge(usage.totalTokens),
    });
    return steps.length;
  }

  async toolSetsScore(prompt: string) {
    const score = tool({
      inputSchema: z.object({ sku: z.string() }),
      execute: ({ sku }) => {
        this.scores[sku] = (this.scores[sku] ?? 0) + this.pupil.level;
        return { saved: true };
      },
    });
    const model = provider.chat("gpt");
    await generateText({ model, prompt, tools: { score }, stopWhen: stepCountIs(2) });
  }

  async indexSyllabus() {
    const model = provider.embedding("small");
    const { usage } = await embedMany({ model, values: this.syllabus });
    this.charge(usage.tokens);
  }

  async indexHistory() {
    const input = _.map(this.history, "content");
    const { usage } = await openai.embeddings.create({ model: "small", input });
    this.charge(usage.total_tokens);
  }

  async gradeInQueue() {
    const jobs = this.syllabus.map((topic) =>
      grading.add(() => openai.responses.create({ model: "gpt", input: `Quiz on ${topic}` })),
    );
    for (const { usage } of await Promise.all(jobs)) this.charge(usage.total_tokens);
  }

  async loadWorksheets() {
    const sheets = new DataLoader(async (skus) => (await http.post("/quotes", { skus })).data);
    const prices = await Promise.all(this.syllabus.map((topic) => sheets.load(topic)));
    this.charge(_.sum(prices));
  }

  async loadWorksheetsForLevel() {
    const { level } = this.pupil;
    const sheets = new DataLoader(async (topics) => {
      const { data } = await http.post("/quotes", { skus: topics.map((t) => `${t}-${level}`) });
      return data;
    });
    this.charge(await sheets.load("angles"));
  }

  async tracedLesson(input: string) {
    const span = tracer.startSpan("lesson", { attributes: { level: this.pupil.level } });
    const log = logger.child({ pupil: this.pupil.name });
    try {
      const { usage } = await openai.responses.create({ model: "gpt", input });
      this.charge(usage.total_tokens);
      log.info({ spent: this.spent });
    } finally {
      span.end();
    }
  }

  async summarizeIfLong(input: string) {
    const answer = await openai.responses.create({ model: "gpt", input });
    this.history.push(said(answer.output_text));
    if (this.history.length < 3) return;
    const messages = _.cloneDeep(this.history);
    const reply = await anthropic.messages.create({ model: "claude", max_tokens: 50, messages });
    this.history = [said(reply.content[0].text)];
  }

  async limitByBudget(content: string) {
    const client = openai.withOptions({ defaultHeaders: { "x-tier": `${this.spent}` } });
    const reply = await client.chat.completions.create({ model: "gpt", messages: [said(content)] });
    this.charge(reply.usage.total_tokens);
  }

  private charge(tokens: number) {
    this.spent += tokens;
  }
}
