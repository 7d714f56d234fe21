import { type MeterProvider, metrics, trace, type TracerProvider } from "@opentelemetry/api";
import { monitorOf, type ObjectBase, refuseUnknown } from "@reknit/runtime/tracing";
import { instrumentsOf, observeStats } from "./metrics.js";
import { TransactionSpan } from "./span.js";

export interface InstrumentOptions {
  /** Tells this base's spans and metrics from another's. The default is "1", then "2", and so on. */
  readonly name?: string;
  /** In place of the global ones. */
  readonly tracerProvider?: TracerProvider;
  readonly meterProvider?: MeterProvider;
}

const instrumented = new WeakMap<ObjectBase, { name: string; stop: () => void }>();
const unnamed = { count: 0 };

/** Gives each transaction a span, and publishes `stats()`. Returns the function that stops both. */
export function instrument(base: ObjectBase, options: InstrumentOptions = {}): () => void {
  const monitor = monitorOf(base);
  if (!monitor) throw new TypeError("instrument() needs an object base. Await open() first.");
  refuseUnknown(options, ["name", "tracerProvider", "meterProvider"], "instrument()");
  const earlier = instrumented.get(base);
  earlier?.stop();

  const name = options.name ?? earlier?.name ?? String(++unnamed.count);
  const attributes = { "reknit.base": name };
  const tracer = (options.tracerProvider ?? trace).getTracer("reknit");
  const meter = (options.meterProvider ?? metrics).getMeter("reknit");
  const instruments = instrumentsOf(meter);
  const stopObserving = observeStats(meter, base, attributes);
  const stopTracing = monitor.trace(
    (method) => new TransactionSpan(tracer, instruments, method, attributes),
  );
  const stop = (): void => {
    stopTracing();
    stopObserving();
  };
  instrumented.set(base, { name, stop });
  return stop;
}
