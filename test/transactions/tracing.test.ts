// `reknit/opentelemetry`, as the OpenTelemetry SDK sees it.
import { context, metrics, SpanStatusCode, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { MeterProvider, MetricReader } from "@opentelemetry/sdk-metrics";
import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
import { later } from "reknit";
import { instrument } from "reknit/opentelemetry";
import { sqlite } from "reknit/sqlite";
import { afterEach, expect, test } from "vitest";
import { Project } from "../../packages/cli/test/project.js";
import { bank } from "./bank.js";

class Reader extends MetricReader {
  async onForceFlush() {}
  async onShutdown() {}
}

const providerWith = (hooks) =>
  new BasicTracerProvider({
    spanProcessors: [{ onStart() {}, onEnd() {}, forceFlush() {}, shutdown() {}, ...hooks }],
  });

/** Starts the SDK as an application does, through the globals. */
function startSdk() {
  const spans = [];
  const reader = new Reader();
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  trace.setGlobalTracerProvider(providerWith({ onEnd: (span) => spans.push(span) }));
  metrics.setGlobalMeterProvider(new MeterProvider({ readers: [reader] }));

  /** A metric's values, by those of one of its attributes. */
  async function measured(name, by = "reknit.base") {
    const { resourceMetrics, errors } = await reader.collect();
    expect(errors).toEqual([]);
    const points = resourceMetrics.scopeMetrics
      .flatMap((scope) => scope.metrics)
      .filter(({ descriptor }) => descriptor.name === name)
      .flatMap(({ dataPoints }) => dataPoints);
    return Object.fromEntries(points.map(({ attributes, value }) => [attributes[by], value]));
  }
  const named = (name) => spans.find((span) => span.name === name);
  return { spans, named, measured, tracer: trace.getTracer("test") };
}

afterEach(() => [context, trace, metrics].forEach((api) => api.disable()));

async function traced(balances, options = {}) {
  const sdk = startSdk();
  const scene = await bank(balances, options);
  return { ...sdk, ...scene, stop: instrument(scene.base, { name: "bank" }) };
}

const idOf = (span) => span.spanContext().spanId;

test("a transaction is a child of its caller's span, and the parent of its own calls'", async () => {
  const { a, b, tracer, spans, named } = await traced({ a: 50, b: 0 });
  await tracer.startActiveSpan("request", async (request) => {
    await a.payVia(async (to) => (tracer.startSpan("fetch").end(), to.add(5)), b);
    expect(trace.getActiveSpan()).toBe(request);
    request.end();
  });
  expect(spans.map(({ name }) => name)).toEqual(["fetch", "Account.payVia", "request"]);
  expect(named("fetch").parentSpanContext.spanId).toBe(idOf(named("Account.payVia")));
  expect(named("Account.payVia").parentSpanContext.spanId).toBe(idOf(named("request")));
  expect(named("Account.payVia").attributes).toEqual({
    "reknit.base": "bank",
    "reknit.method": "Account.payVia",
    "reknit.outcome": "direct",
    "reknit.objects": ['Account "a"', 'Account "b"'],
    "reknit.stale": [],
    "reknit.steps.rerun": 0,
    "reknit.steps.reused": 0,
    "reknit.repeats": 0,
    "reknit.waits": 0,
    "reknit.wait_time": 0,
  });
});

test("a reconciliation shows what was stale, and keeps its outside call", async () => {
  const { a, park, named, counts } = await traced({ a: 50 });
  const deposit = await park(() => a.deposit("cheque", 5));
  await a.add(1);
  await deposit.resume();
  expect(named("Account.add").attributes["reknit.outcome"]).toBe("direct");
  expect(named("Account.deposit").attributes).toMatchObject({
    "reknit.outcome": "complex",
    "reknit.stale": ["balance"],
    "reknit.steps.reused": 1,
    "reknit.repeats": 0,
  });
  expect([counts.cheque, await a.get()]).toEqual([1, 56]);
});

test("a repeat and the wait that it causes are on the right spans", async () => {
  const { a, park, hold, named, measured } = await traced({ a: 50 });
  const double = await park(() => a.double("rate"));
  await a.add(1);
  const repeat = hold("rate");
  double.release();
  const release = await repeat;
  const set = a.set(7);
  release();
  await Promise.all([set, double.result]);

  expect(named("Account.double").attributes["reknit.repeats"]).toBe(1);
  expect(
    named("Account.double").events.find(({ name }) => name === "reknit.repeat").attributes,
  ).toEqual({
    "reknit.call": "slow",
    "reknit.cause": "its arguments changed",
    "code.file.path": "fixture.ts",
    "code.line.number": expect.any(Number),
  });
  const { attributes, events } = named("Account.set");
  expect(events[0].attributes["reknit.reason"]).toMatch(
    /Account "a", which Account.double had reserved/,
  );
  expect(attributes["reknit.waits"]).toBe(events.length);
  expect(attributes["reknit.wait_time"]).toBeGreaterThan(0);
  expect(await measured("reknit.repeats", "reknit.call")).toEqual({ slow: 1 });
});

test("a call made in a reconciliation is under its own transaction, not its rival's", async () => {
  const { base, a, slow, tracer, spans } = await traced({ a: 50 });
  base.on("repeat", () => {});
  const callers = ["x", "y", "z"];
  const quote = (caller) => async (account) => {
    const { balance } = account;
    tracer.startSpan(`quote ${caller}`).end();
    account.balance = await slow("quote", balance + 1);
  };
  const call = (caller) => (span) => a.edit(quote(caller)).finally(() => span.end());
  await Promise.all(callers.map((caller) => tracer.startActiveSpan(caller, call(caller))));
  const parentOf = (child) => spans.find((span) => idOf(span) === child.parentSpanContext.spanId);
  const quotes = spans.filter(({ name }) => name.startsWith("quote"));
  expect(quotes.length).toBeGreaterThan(callers.length);
  for (const span of quotes) expect(span.name).toBe(`quote ${parentOf(parentOf(span)).name}`);
  expect(await a.get()).toBe(53);
});

test("an abort is an error, whatever was thrown", async () => {
  const { base, a, Account, spans } = await traced({ a: 50 });
  await expect(a.add(-51)).rejects.toThrow("overdrawn");
  await expect(base.ref(Account, "nobody").get()).rejects.toThrow();
  await expect(base.transaction(() => Promise.reject(null))).rejects.toBe(null);
  expect(spans.map(({ attributes }) => attributes["error.type"])).toEqual([
    "Error",
    "NOT_FOUND",
    "_OTHER",
  ]);
  expect(spans[0]).toMatchObject({
    status: { code: SpanStatusCode.ERROR, message: "overdrawn" },
    attributes: { "reknit.outcome": "aborted" },
    events: [{ name: "exception" }],
  });
});

test("a repeat of a key waits for the original", async () => {
  const { base, a, park, spans } = await traced({ a: 50 });
  const deposit = () => base.transaction(() => a.deposit("cheque", 5), { key: "k" });
  const first = await park(deposit);
  await Promise.all([deposit(), first.resume()]);
  expect(spans[1].events[0].attributes["reknit.reason"]).toBe("an earlier call with its key");
});

test("a job has a span, and the looks of workers and watchers have none", async () => {
  const { base, a, spans } = await traced({ a: 50 });
  await later(a).add(1);
  const working = base.work();
  for await (const balance of base.watch(() => a.get())) if (balance === 51) break;
  await Promise.all([base.close(), working]);
  expect(spans.map(({ name }) => name)).toEqual(["later(Account).add", "Account.add"]);
});

test("the metrics are those of stats(), on a database too", async () => {
  const store = sqlite(new Project({}, []).path("bank.db"));
  const { base, a, measured, named } = await traced({ a: 50 }, { store });
  await a.add(1);
  await a.add(-99).catch(() => {});
  await base.read(a);
  const { store: counts } = base.stats();
  expect(named("Account.add").events[0].attributes["reknit.reason"]).toBe("the database");
  expect(await measured("reknit.transactions", "reknit.outcome")).toEqual({
    direct: 2,
    simple: 0,
    complex: 0,
    restart: 0,
    aborted: 1,
  });
  expect(await measured("reknit.transaction.duration", "reknit.outcome")).toMatchObject({
    direct: { count: 1 },
    aborted: { count: 1 },
  });
  expect(await measured("reknit.store.batches", "reknit.result")).toEqual({
    written: 2,
    refused: 0,
  });
  expect(await measured("reknit.store.reads")).toEqual({ bank: counts.reads });
  await base.close();
  expect(await measured("reknit.store.commits")).toEqual({ bank: 2 });
});

test("two bases are told apart, and one that is instrumented again is traced once", async () => {
  const { spans, measured } = startSdk();
  const [first, second] = [await bank({ a: 1 }), await bank({ a: 1 })];
  const stopEarlier = instrument(first.base);
  instrument(first.base);
  instrument(second.base);
  stopEarlier();
  await Promise.all([first.a.add(1), second.a.add(1)]);
  const names = spans.map(({ attributes }) => attributes["reknit.base"]);
  expect(new Set(names).size).toBe(2);
  expect(Object.keys(await measured("reknit.versions.live"))).toEqual(names);
  expect(await measured("reknit.store.reads")).toEqual({});
});

test("stopping lets open spans end, and begins no more", async () => {
  const { a, park, stop, spans } = await traced({ a: 50 });
  const deposit = await park(() => a.deposit("cheque", 5));
  stop();
  await a.add(1);
  await deposit.resume();
  expect(spans.map(({ name }) => name)).toEqual(["Account.deposit"]);
});

test.each(["onStart", "onEnd"])("a processor that throws in %s fails no call", async (hook) => {
  const { base, a } = await bank({ a: 50 });
  const failure = new Error("full");
  const reported = new Promise((resolve) => base.on("error", resolve));
  const tracerProvider = providerWith({
    [hook]() {
      throw failure;
    },
  });
  instrument(base, { tracerProvider });
  expect(await a.add(1)).toBe(51);
  expect(await reported).toBe(failure);
});

test("refuses what is no base, and unknown options", async () => {
  const { base, a } = await bank({ a: 50 });
  for (const other of [undefined, a, Promise.resolve(base)]) {
    expect(() => instrument(other)).toThrow("instrument() needs an object base");
  }
  expect(() => instrument(base, { tracer: {} })).toThrow("has no option tracer");
});
