import DataLoader from "dataloader";
import pLimit from "p-limit";
import PQueue from "p-queue";
import { versioned } from "reknit";
import { http, quote } from "../clients/http.js";
import { logger } from "../clients/logger.js";

const skus = ["ink", "pen", "nib"];
const queue = new PQueue({ concurrency: 1 });
const limit = pLimit(2);
const quoteAll = async (skus: readonly string[]) => (await http.post("/quotes", { skus })).data;
const prices = new DataLoader(quoteAll, { cache: false });

@versioned
export class Subject {
  credits = 100;

  rival() {
    this.credits += 10;
  }

  async sharedQueue(sku: string) {
    const price = await queue.add(() => quote({ sku }));
    this.credits -= price;
  }

  async sharedQueueThatCharges() {
    await queue.addAll(
      skus.map((sku) => async () => {
        const price = await quote({ sku });
        this.credits -= price;
      }),
    );
  }

  async priorityFromBalance(sku: string) {
    const price = await queue.add(() => quote({ sku }), { priority: this.credits });
    this.credits -= price;
  }

  async queueOfItsOwn() {
    const jobs = new PQueue({ concurrency: 2 });
    let total = 0;
    for (const sku of skus) {
      void jobs.add(async () => {
        const price = await quote({ sku });
        total += price;
      });
    }
    await jobs.onIdle();
    this.credits -= total;
  }

  async sharedLimit() {
    const all = await Promise.all(skus.map((sku) => limit(() => quote({ sku }))));
    this.credits -= Math.max(...all);
    logger.info({ waiting: limit.pendingCount, left: this.credits });
  }

  async limitOfItsOwn() {
    const oneAtATime = pLimit(1);
    await oneAtATime.map(skus, async (sku) => {
      const price = await quote({ sku });
      this.credits -= price;
    });
  }

  async sharedLoader() {
    const [ink, pen] = await Promise.all([prices.load("ink"), prices.load("pen")]);
    this.credits -= ink + pen;
  }

  async loaderOfItsOwn(sku: string) {
    const loader = new DataLoader(quoteAll);
    const all = await loader.loadMany(skus);
    this.credits -= all.length;
    this.credits -= await loader.load(sku);
  }

  async loaderAskedByBalance() {
    const loader = new DataLoader((keys) => quoteAll(keys));
    const [ink] = await loader.loadMany(skus);
    const extra = await loader.load(this.credits > 105 ? "pen" : "nib");
    this.credits -= ink + extra;
  }
}
