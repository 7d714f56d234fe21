import { AsyncLocalStorage } from "node:async_hooks";
import { EventEmitter } from "node:events";
import { context, SpanStatusCode, trace } from "@opentelemetry/api";
import { versioned } from "reknit";
import { http, quote } from "../clients/http.js";
import { logger } from "../clients/logger.js";
import { tracer } from "../clients/tracing.js";

const requests = new AsyncLocalStorage<{ tier: string }>();
const quoteInContext = (sku: string) => quote({ sku, plan: requests.getStore().tier });
const events = new EventEmitter().on("sold", (left) => logger.info({ left }, "sold"));

async function quoteAndLog(sku: string, log) {
  log.info("asking");
  return quote({ sku });
}

@versioned
export class Subject {
  credits = 100;
  tier = "basic";

  rival() {
    this.credits += 10;
    this.tier = "gold";
  }

  async logBeforeAndAfter(sku: string) {
    logger.info({ sku, left: this.credits }, "buying");
    const price = await quote({ sku });
    logger.info("%s leaves %d", sku, (this.credits -= price));
  }

  async childLogger(sku: string) {
    const log = logger.child({ sku });
    log.info({ left: this.credits });
    const price = await quote({ sku });
    log.info({ left: (this.credits -= price) });
  }

  async childLoggerPassedOn(sku: string) {
    const log = logger.child({ sku });
    const price = await quoteAndLog(sku, log);
    log.info({ left: (this.credits -= price) });
  }

  async childLoggerUsedThenPassedOn(sku: string) {
    const log = logger.child({ sku });
    log.info({ left: this.credits });
    const price = await quoteAndLog(sku, log);
    this.credits -= price;
  }

  async logTheWholeObject(sku: string) {
    const request = { sku };
    logger.info({ request, account: this });
    const price = await quote(request);
    this.credits -= price;
  }

  async elapsedTime(sku: string) {
    const start = performance.now();
    const price = await quote({ sku });
    this.credits -= price;
    const end = this.credits > 60 || this.tier === "gold" ? performance.now() : start;
    return end >= start;
  }

  async emitEvent(sku: string) {
    const price = await quote({ sku });
    events.emit("sold", (this.credits -= price));
  }

  async span(sku: string) {
    const span = tracer.startSpan("buy");
    const price = await quote({ sku });
    span.setAttribute("left", (this.credits -= price));
    span.end();
  }

  async traceIdInTheRequest(sku: string) {
    const span = tracer.startSpan("buy");
    const { data } = await http.post("/quote", { sku, trace: span.spanContext().traceId });
    span.setAttribute("left", (this.credits -= data.price));
    span.end();
  }

  activeSpan(sku: string) {
    return tracer.startActiveSpan("buy", async (span) => {
      try {
        const price = await quote({ sku });
        span.setAttribute("left", (this.credits -= price));
        return price;
      } finally {
        span.end();
      }
    });
  }

  async activeSpanWithTheBalance(sku: string) {
    const attributes = { before: this.credits };
    const price = await tracer.startActiveSpan("buy", { attributes }, (span) =>
      quote({ sku }).finally(() => span.end()),
    );
    this.credits -= price;
  }

  async contextWith(sku: string) {
    const span = tracer.startSpan("buy");
    span.setAttribute("before", this.credits);
    const price = await context.with(trace.setSpan(context.active(), span), () => quote({ sku }));
    this.credits -= price;
    span.end();
  }

  async recordException() {
    const span = tracer.startSpan("buy");
    try {
      await quote({ sku: "forbidden" });
    } catch (error) {
      span.setAttribute("left", --this.credits);
      span.recordException(error);
      span.setStatus({ code: SpanStatusCode.ERROR });
    }
    span.end();
  }

  async asyncContext(sku: string) {
    await requests.run({ tier: "trial" }, async () => {
      const price = await quoteInContext(sku);
      this.credits -= price;
    });
  }

  async changedTierInAsyncContext(sku: string) {
    const price = await requests.run({ tier: this.tier }, () => quoteInContext(sku));
    this.credits -= price;
  }
}
