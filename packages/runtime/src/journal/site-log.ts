import { getHeapStatistics } from "node:v8";
import { isObject } from "../values/stored.js";
import type { Snapshot } from "./data/snapshot.js";
import type { Journal } from "./journal.js";
import type { Request } from "./request.js";
import type { Site } from "./site.js";
import type { Step } from "./step.js";

/** One journal's bytes. Past them, steps are still run, but not kept. */
const BUDGET = getHeapStatistics().heap_size_limit / 8;
/** Copying data takes time too, which only a call that is awaited is sure to repay. */
const COPY_BUDGET = Math.min(BUDGET, 32 * 2 ** 20);

interface Bucket {
  readonly steps: Step[];
  /** The `visit` of each, as it was before this run. */
  readonly visits: number[];
  /** Where the last match was. The next one is most likely right after it. */
  cursor: number;
}

/** The steps of one site. They are found by their inputs: a rival may shift a loop's iterations. */
export class SiteLog {
  readonly steps: Step[] = [];
  /** Whether its calls, or what they make, are waited for. */
  isAwaited: boolean;
  /** How often one of its steps was handed out and then proved stale. */
  surprises = 0;
  /** The most calls that any one run has made here without recording them. */
  unrecorded = 0;
  #spent = 0;
  #copied = 0;
  #run = 0;
  /** A short log is one bucket, which is simply searched. A long one has a bucket for each hash. */
  #buckets: Bucket | Map<number, Bucket> | undefined;
  #misses = 0;
  /** The steps before this index have all been come by. */
  #passed = 0;

  constructor(
    readonly key: Site,
    private readonly journal: Journal,
  ) {
    this.isAwaited = key.awaited ?? key.deferred ?? false;
  }

  /** Whether another step fits. A site gets half of what is left, so none can starve the next. */
  get hasRoom(): boolean {
    return this.#spent < BUDGET - this.journal.spent;
  }

  /** The bytes that a step may spend on copies and traces. */
  get allowance(): number {
    const share = (BUDGET - this.journal.spent - this.#spent) / 2;
    return this.isAwaited ? share : Math.min(share, COPY_BUDGET - this.#copied);
  }

  /** The first answer shows whether a call that is returned is one to wait for. */
  noteAnswer(step: Step): void {
    if (this.key.returned && !step.isAsync && this.steps.length === 1) this.isAwaited = false;
  }

  charge(record: number, copies: number): void {
    this.#copied += copies;
    this.#spent += record + copies;
    this.journal.spent += record + copies;
  }

  /** The first result that `test` gives for a step of an earlier run that may have these inputs. */
  find<T>(request: Request, test: (step: Step) => T | undefined): T | undefined {
    const { number: run } = request.replay.run;
    if (this.#run !== run) this.#index(run);
    const buckets = this.#buckets;
    const bucket = buckets instanceof Map ? buckets.get(hash(request, request.snapshot)) : buckets;
    if (!bucket) return undefined;
    // Steps that differ only in what they read share a bucket. Searching must not go quadratic.
    const { steps } = bucket;
    const { hasShifted, bookmark } = request.replay;
    const cursor = (hasShifted ? successorIn(bucket, bookmark) : undefined) ?? bucket.cursor;
    const probes = Math.min(steps.length, this.#misses > 1_000_000 ? 8 : Infinity);
    for (let probe = 0; probe < probes; probe++, this.#misses++) {
      const at = (cursor + probe) % steps.length;
      const step = steps[at] as Step;
      const result = step.run === run ? undefined : test(step);
      if (result === undefined) continue;
      bucket.cursor = at + 1;
      return result;
    }
    return undefined;
  }

  /** Whether a step that is about to be kept comes ahead of one that used to come before it. */
  isOutOfOrder(step: Step): boolean {
    while (this.steps[this.#passed]?.run === this.#run) this.#passed++;
    return this.steps[this.#passed] !== step;
  }

  #index(run: number): void {
    this.#run = run;
    this.#misses = this.#passed = 0;
    // A run that starts over must choose as the last one did, or it meets new surprises.
    this.steps.sort((a, b) => b.run - a.run || a.visit - b.visit);
    if (this.steps.length <= 64) {
      this.#buckets = {
        steps: this.steps.slice(),
        visits: this.steps.map(({ visit }) => visit),
        cursor: 0,
      };
      return;
    }
    const buckets = (this.#buckets = new Map<number, Bucket>());
    for (const step of this.steps) {
      const key = hash(step, step.detail?.before);
      let bucket = buckets.get(key);
      if (!bucket) buckets.set(key, (bucket = { steps: [], visits: [], cursor: 0 }));
      bucket.steps.push(step);
      bucket.visits.push(step.visit);
    }
  }
}

/**
 * The index of the step that used to follow the bookmark. When a rival shifts a loop's elements,
 * each `get()` is to have the answer that it had after its own `set(element)`.
 */
function successorIn({ visits }: Bucket, bookmark: number): number | undefined {
  // Those of the latest run come first, and all others have earlier visits than they.
  const isBefore = (at: number): boolean =>
    (visits[at] as number) < bookmark && (visits[at] as number) >= (visits[0] as number);
  let [low, high] = [0, visits.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return (visits[low] ?? 0) > bookmark ? low : undefined;
}

/** A hash of the first primitives in some inputs. A call's callbacks count only by their place. */
function hash({ inputs, kind }: Step | Request, snapshot: Snapshot | undefined): number {
  let result = 0;
  const values = [...inputs];
  for (let at = 0; at < values.length && at < 64; at++) {
    const value = values[at];
    if (!isObject(value)) result = mix(result, String(value));
    else if (kind !== "call" || typeof value !== "function") {
      values.push(...(snapshot?.contents.get(value)?.slice(0, 32) ?? []));
    }
  }
  return result & 0x3ffff;
}

function mix(hash: number, text: string): number {
  const stride = 1 + (text.length >>> 6);
  for (let at = text.length - 1; at >= 0; at -= stride)
    hash = (hash * 31 + text.charCodeAt(at)) | 0;
  return hash;
}
