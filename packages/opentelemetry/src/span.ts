import {
  type Attributes,
  context,
  type Span,
  SpanStatusCode,
  trace,
  type Tracer,
} from "@opentelemetry/api";
import type { Ending, RepeatEvent, Trace } from "@reknit/runtime/tracing";
import type { Instruments } from "./metrics.js";

/** A transaction may use thousands of objects, and the SDK limits no list's length. */
const MOST_NAMES = 32;

/** One transaction, as a child of the span that was active at its call. */
export class TransactionSpan implements Trace {
  readonly #span: Span;
  /** Those that metrics have too. They take few values. */
  readonly #attributes: Attributes;
  readonly #startedAt = performance.now();
  #wait: { reason: string; since: number } | undefined;
  #waits = 0;
  #waitTime = 0;
  #repeats = 0;

  constructor(
    tracer: Tracer,
    private readonly instruments: Instruments,
    method: string,
    attributes: Attributes,
  ) {
    this.#attributes = { ...attributes, "reknit.method": method };
    this.#span = tracer.startSpan(method, { attributes: this.#attributes });
  }

  around<T>(execute: () => T): T {
    return context.with(trace.setSpan(context.active(), this.#span), execute);
  }

  waiting(reason: string): void {
    this.#wait = { reason, since: performance.now() };
  }

  resumed(): void {
    if (!this.#wait) return;
    const { reason, since } = this.#wait;
    const seconds = secondsSince(since);
    this.#wait = undefined;
    this.#waits++;
    this.#waitTime += seconds;
    this.#span.addEvent("reknit.wait", { "reknit.reason": reason, "reknit.wait_time": seconds });
  }

  repeated({ call, file, line, cause }: RepeatEvent): void {
    this.#repeats++;
    this.instruments.repeats.add(1, { ...this.#attributes, "reknit.call": call });
    this.#span.addEvent("reknit.repeat", {
      "reknit.call": call,
      "reknit.cause": cause,
      "code.file.path": file,
      "code.line.number": line,
    });
  }

  ended({ outcome, stale, objects, stepsRerun, stepsReused, error }: Ending): void {
    this.resumed();
    const ending = {
      "reknit.outcome": outcome,
      ...(outcome === "aborted" && { "error.type": typeOf(error) }),
    };
    this.instruments.duration.record(secondsSince(this.#startedAt), {
      ...this.#attributes,
      ...ending,
    });
    this.#span.setAttributes({
      ...ending,
      "reknit.objects": objects.slice(0, MOST_NAMES),
      "reknit.stale": stale.slice(0, MOST_NAMES),
      "reknit.steps.rerun": stepsRerun,
      "reknit.steps.reused": stepsReused,
      "reknit.repeats": this.#repeats,
      "reknit.waits": this.#waits,
      "reknit.wait_time": this.#waitTime,
    });
    if (outcome === "aborted") this.#fail(error);
    this.#span.end();
  }

  #fail(error: unknown): void {
    const isError = error instanceof Error;
    if (isError || typeof error === "string") this.#span.recordException(error);
    this.#span.setStatus({
      code: SpanStatusCode.ERROR,
      message: isError ? error.message : undefined,
    });
  }
}

function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}

/** `_OTHER` is what the semantic conventions call an error of no known type. */
function typeOf(error: unknown): string {
  if (!(error instanceof Error)) return "_OTHER";
  const { code } = error as { code?: unknown };
  if (typeof code === "string") return code;
  return error.name === "Error" ? error.constructor.name : error.name;
}
