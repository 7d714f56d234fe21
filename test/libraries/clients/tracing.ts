import { context, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
import { world } from "../world/ledger.js";

const processor = {
  onStart() {},
  onEnd: (span) => world.ledger.note(`span ${span.name} ${JSON.stringify(span.attributes)}`),
  async forceFlush() {},
  async shutdown() {},
};
context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [processor] }));

export const tracer = trace.getTracer("shop");
