import { createOpenAI } from "@ai-sdk/openai";
import { generateText, stepCountIs, streamText, tool } from "ai";
import _ from "lodash";
import { toFile } from "openai";
import { versioned } from "reknit";
import { z } from "zod";
import { anthropic } from "../clients/anthropic.js";
import { origin } from "../clients/http.js";
import { logger, screen } from "../clients/logger.js";
import { openai, settings } from "../clients/openai.js";
import { tracer } from "../clients/tracing.js";

const model = createOpenAI(settings).chat("gpt");

function render(template: string, values: Record<string, unknown>) {
  return template.replace(/{(\w+)}/g, (_, key) => String(values[key]));
}

class Ticket {
  notes: string[] = [];
  constructor(readonly title: string) {}
  annotate(note: string) {
    this.notes.push(note);
  }
  get summary() {
    return [this.title, ...this.notes].join("\n");
  }
}

@versioned
export class Subject {
  readonly persona = "You are the help desk.";
  readonly faq = ["Restart it.", "Check the cable."];
  tokensUsed = 0;
  language = "en";
  turns = [{ role: "user", content: "Hello" }];
  ticket = new Ticket("Printer");

  rival() {
    this.tokensUsed += 7;
    this.language = "de";
    this.turns.push({ role: "user", content: "Still broken" });
    this.ticket.annotate("Customer called");
  }

  async answerFromFaq(question: string) {
    const input = render("{persona} {faq} {question}", { ...this.facts(), question });
    const response = await openai.responses.create({ model: "gpt", input });
    this.tokensUsed += response.usage.total_tokens;
    return render("{text} ({used})", { text: response.output_text, used: this.tokensUsed });
  }

  async translate(text: string) {
    const instructions = render("Translate to {language}", { language: this.language });
    const response = await openai.responses.create({ model: "gpt", instructions, input: text });
    this.tokensUsed += response.usage.total_tokens;
  }

  async summarizeTicket() {
    const { text } = await generateText({ model, prompt: this.ticket.summary });
    this.ticket.annotate(text);
  }

  async titleFromTicket() {
    const { text } = await generateText({ model, prompt: this.ticket.title });
    this.ticket.annotate(text);
  }

  async replyToRecentTurns(content: string) {
    const messages = _.takeRight(this.turns, 5).concat({ role: "user", content });
    const reply = await anthropic.messages.create({ model: "claude", max_tokens: 99, messages });
    this.turns.push({ role: "assistant", content: reply.content[0].text });
  }

  async draftThenReview(question: string) {
    const draft = await generateText({ model, system: this.persona, prompt: question });
    const review = await generateText({ model, prompt: `Check: ${draft.text}` });
    this.tokensUsed += _.sumBy([draft, review], "usage.totalTokens");
    return review.text;
  }

  async draftThenLocalize(question: string) {
    const draft = await generateText({ model, prompt: question });
    const { text } = await generateText({ model, prompt: `In ${this.language}: ${draft.text}` });
    this.turns.push({ role: "assistant", content: text });
  }

  async budgetedOptions(content: string) {
    const options = { model: "claude", max_tokens: 99, messages: [{ role: "user", content }] };
    Object.assign(options, { max_tokens: 1000 - this.tokensUsed });
    const reply = await anthropic.messages.create(options);
    this.tokensUsed += reply.usage.output_tokens;
  }

  async streamIntoTurn(prompt: string) {
    const turn = { role: "assistant", content: "" };
    this.turns.push(turn);
    for await (const piece of streamText({ model, prompt }).textStream) turn.content += piece;
    return this.turns.length;
  }

  async streamInLanguage(prompt: string) {
    const result = streamText({ model, system: `Answer in ${this.language}`, prompt });
    for await (const piece of result.textStream) screen.write(piece);
    this.tokensUsed++;
  }

  async toolAnnotatesTicket(prompt: string) {
    const note = tool({
      inputSchema: z.object({ sku: z.string() }),
      execute: async ({ sku }) => {
        this.ticket.annotate(sku);
        return "noted";
      },
    });
    const { text } = await generateText({
      model,
      prompt,
      tools: { note },
      stopWhen: stepCountIs(3),
    });
    return text;
  }

  async toolReadsTicket(prompt: string) {
    const tools = {
      read: tool({ inputSchema: z.object({}), execute: () => this.describe() }),
    };
    const { usage } = await generateText({ model, prompt, tools, stopWhen: stepCountIs(3) });
    this.tokensUsed += usage.totalTokens;
  }

  async embedFaq() {
    const vectors = await Promise.all(
      _.chunk(this.faq, 1).map((input) => openai.embeddings.create({ model: "small", input })),
    );
    this.tokensUsed += _.sum(vectors.map(({ usage }) => usage.total_tokens));
  }

  async tracedReply(content: string) {
    return tracer.startActiveSpan("reply", async (span) => {
      span.setAttributes({ language: this.language, turns: this.turns.length });
      const stream = anthropic.messages.stream({
        model: "claude",
        max_tokens: 99,
        system: this.persona,
        messages: [{ role: "user", content }],
      });
      stream.once("text", () => span.addEvent("first token"));
      const { usage } = await stream.finalMessage();
      this.tokensUsed += usage.output_tokens;
      span.end();
    });
  }

  async uploadTranscript() {
    const body = new FormData();
    body.append("file", await toFile(Buffer.from(JSON.stringify(this.turns)), "turns.json"));
    const response = await fetch(`${origin}/quote`, { method: "POST", body });
    this.tokensUsed += (await response.json()).price;
  }

  async childLoggerWithUsage(input: string) {
    const log = logger.child({ used: this.tokensUsed });
    const client = openai.withOptions({ logger: log, logLevel: "error" });
    const { usage } = await client.responses.create({ model: "gpt", input });
    this.tokensUsed += usage.total_tokens;
  }

  private facts() {
    return { persona: this.persona, faq: this.faq.join(" ") };
  }

  private describe() {
    return this.ticket.summary;
  }
}
