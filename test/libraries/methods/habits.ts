// Habits of everyday code that hide a dependence, or feign one.
import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { callbackify, promisify } from "node:util";
import { versioned } from "reknit";
import { http, origin, quote } from "../clients/http.js";
import { logger, screen } from "../clients/logger.js";
import { openai } from "../clients/openai.js";

const quoteByCallback = callbackify(quote);
const settings = { plan: "basic" };
const quoteOnPlan = (sku: string) => quote({ sku, plan: settings.plan });

async function timed<T>(name: string, work: () => Promise<T>): Promise<T> {
  const start = Date.now();
  try {
    return await work();
  } finally {
    logger.debug({ name, took: Date.now() - start });
  }
}

class Prompt {
  readonly #parts: string[] = [];
  add(part: string) {
    this.#parts.push(part);
    return this;
  }
  toString() {
    return this.#parts.join("\n");
  }
}

class Job extends EventEmitter {
  start(sku: string) {
    quote({ sku }).then((price) => this.emit("done", price));
  }
}

@versioned
export class Subject {
  credits = 100;
  tier = "basic";
  profile = { name: "Ann", visits: 1 };
  pending = ["ink", "pen"];
  orders = new Map<string, { price: number }>();

  rival() {
    this.credits += 10;
    this.tier = "gold";
    this.profile.visits++;
    this.pending.unshift("nib");
    this.orders.set("other", { price: 1 });
  }

  async unchangedPartOfAttribute(sku: string) {
    const { name } = this.profile;
    const price = await quote({ sku, name });
    this.profile.visits += price;
  }

  async wholeAttribute(sku: string) {
    const price = await quote({ sku, profile: this.profile });
    this.credits -= price;
  }

  async sameSideOfThreshold(sku: string) {
    const price = await quote({ sku, rich: this.credits > 50 });
    this.credits -= price;
  }

  async branchPicksTheModel(input: string) {
    let model = "small";
    if (this.tier === "gold") model = "large";
    const { usage } = await openai.responses.create({ model, input });
    this.credits -= usage.total_tokens;
  }

  async listShiftedByRival() {
    for (const sku of this.pending) {
      const price = await quote({ sku });
      this.orders.set(sku, { price });
    }
  }

  async requestReusedAndChanged(sku: string) {
    const request = { sku, left: 0 };
    const price = await quote(request);
    request.left = this.credits -= price;
    await http.post("/audit", request);
  }

  async answerChangedAndStored(sku: string) {
    const { data } = await http.post("/quote", { sku });
    data.price += this.credits;
    this.orders.set(sku, data);
  }

  async startedEarlyAwaitedLate(sku: string) {
    const pricing = quote({ sku });
    logger.info({ left: --this.credits });
    const price = await pricing;
    this.credits -= price;
  }

  async promisesGatheredInLoop() {
    const asked = [];
    for (const sku of ["ink", "pen"]) asked.push(quote({ sku, plan: this.tier }));
    for (const price of await Promise.all(asked)) this.credits -= price;
  }

  async idMadeBeforeAndLogged(sku: string) {
    const id = randomUUID();
    logger.info({ id, left: this.credits });
    const price = await quote({ id, sku });
    this.credits -= price;
  }

  async wrapperAroundEverything(sku: string) {
    return await timed("buy", async () => {
      const price = await quote({ sku });
      return (this.credits -= price);
    });
  }

  async promisified(sku: string) {
    const price = await promisify(quoteByCallback)({ sku });
    this.credits -= price;
  }

  async callbackThatCharges(sku: string) {
    await new Promise((resolve, reject) => {
      quoteByCallback({ sku }, (error, price) => {
        if (error) reject(error);
        else resolve((this.credits -= price));
      });
    });
  }

  async emitterOnce(sku: string) {
    const job = new Job();
    job.on("done", () => logger.info({ left: this.credits }));
    job.start(sku);
    const [price] = await once(job, "done");
    this.credits -= price;
  }

  async boundMethod(sku: string) {
    const post = http.post.bind(http, "/quote");
    const { data } = await post({ sku });
    await http.post.call(http, "/audit", { left: (this.credits -= data.price) });
  }

  async builderOfOurOwn(question: string) {
    const prompt = new Prompt().add("Be brief.");
    prompt.add(`The user is on ${this.tier}.`);
    prompt.add(question);
    const { usage } = await openai.responses.create({ model: "gpt", input: String(prompt) });
    this.credits -= usage.total_tokens;
  }

  async pipelineToWritable(sku: string) {
    const response = await fetch(`${origin}/quote?sku=${sku}`);
    const meter = new Writable({
      write: (chunk, _, done) => {
        this.credits -= chunk.length;
        screen.write(String(chunk));
        done();
      },
    });
    await pipeline(Readable.fromWeb(response.body), meter);
  }

  async axiosStream(sku: string) {
    const { data } = await http.post("/quote", { sku }, { responseType: "stream" });
    for await (const chunk of data) this.credits -= chunk.length;
  }

  async generatorHelper() {
    for await (const price of this.prices(["ink", "pen"])) this.credits -= price;
  }

  async errorWithCause() {
    try {
      await quote({ sku: "forbidden" }).catch((cause) => {
        throw new Error(`Refused with ${this.credits} left`, { cause });
      });
    } catch (err) {
      logger.error({ err });
      this.credits--;
      return err.cause.response.status;
    }
  }

  async planInModuleSettings(sku: string) {
    settings.plan = this.tier;
    const price = await quoteOnPlan(sku);
    this.credits -= price;
  }

  private async *prices(skus: string[]) {
    for (const sku of skus) yield await quote({ sku });
  }
}
