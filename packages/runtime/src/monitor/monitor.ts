import { channel } from "node:diagnostics_channel";
import { isA } from "../classes/realms.js";
import { warnOnce } from "../errors.js";
import type { Repeat } from "../journal/host.js";
import { describeSite } from "../journal/site.js";
import { within } from "../transactions/frame.js";
import type { Commit } from "../transactions/keeper.js";
import type { Observer, Outcome, Steps } from "../transactions/observer.js";
import type { Transaction } from "../transactions/transaction.js";
import type { StoreStats } from "../transactions/store-stats.js";
import { nameOf } from "../values/handle.js";
import { type HistoryRecord, historyRecord } from "./history.js";
import { type HotSpot, Tally } from "./tally.js";
import { type Tracer, Traces } from "./traces.js";

export interface CommitEvent {
  readonly method: string;
  readonly outcome: Outcome;
  /** The attribute paths that were stale. `*` is an object's existence, or a listed range. */
  readonly stale: readonly string[];
  /** Outside calls and regions made again, and one for the other statements of each method. */
  readonly stepsRerun: number;
  /** Outside calls and regions that the journal answered. */
  readonly stepsReused: number;
}

export interface AbortEvent {
  readonly method: string;
  readonly error: unknown;
}

/** An awaited outside call that a reconciliation made again. */
export interface RepeatEvent {
  readonly method: string;
  /** The callee, as the source has it. */
  readonly call: string;
  readonly file: string;
  readonly line: number;
  readonly cause: string;
}

/** A step in the build of an index. */
export interface IndexEvent {
  /** The stored name. */
  readonly class: string;
  readonly attributes: readonly string[];
  /** A unique index is checked for duplicates once it is filled. */
  readonly stage: "filling" | "checking" | "ready";
  /** How many objects have been filled in. */
  readonly objects: number;
}

export interface Events {
  commit: CommitEvent;
  abort: AbortEvent;
  repeat: RepeatEvent;
  index: IndexEvent;
  /** What an `afterCommit` or `onDiscard` effect, or a listener, threw. Or a trouble that fails no call. */
  error: unknown;
}

export interface Stats extends Readonly<Record<Outcome | "aborted", number>> {
  /** Committed versions held beside the last ones. */
  readonly liveVersions: number;
  /** What was most often stale, and the outside calls and regions most often made again. */
  readonly hotObjects: HotSpot[];
  readonly hotAttributes: HotSpot[];
  readonly hotSteps: HotSpot[];
  /** Absent if the objects are kept in memory. */
  readonly store?: StoreStats;
}

const channels = {
  commit: channel("reknit:commit"),
  abort: channel("reknit:abort"),
  repeat: channel("reknit:repeat"),
  index: channel("reknit:index"),
  error: channel("reknit:error"),
};

/** Counts and announces how an object base's transactions end, and starts their effects. */
export class Monitor implements Observer {
  traces: Traces | undefined = undefined;
  readonly #counts = { direct: 0, simple: 0, complex: 0, restart: 0, aborted: 0 };
  readonly #hot = {
    objects: new Tally((type, id) => nameOf({ type, id })),
    attributes: new Tally((type, path) => `${type}.${path}`),
    steps: new Tally((_, site) => site),
  };
  readonly #listeners: Record<keyof Events, { listener: (event: never) => unknown }[]> = {
    commit: [],
    abort: [],
    repeat: [],
    index: [],
    error: [],
  };

  constructor(private readonly record: ((record: HistoryRecord) => void) | undefined) {}

  get isWatched(): boolean {
    const { commit, abort } = this.#listeners;
    const hasListeners = commit.length > 0 || abort.length > 0 || this.record !== undefined;
    if (hasListeners || this.traces?.tracer) return true;
    return channels.commit.hasSubscribers || channels.abort.hasSubscribers;
  }

  count(ending: Outcome | "aborted"): void {
    this.#counts[ending]++;
  }

  now(): number {
    return this.record ? Date.now() : 0;
  }

  on<Name extends keyof Events>(
    name: Name,
    listener: (event: Events[Name]) => unknown,
  ): () => void {
    if (!Object.hasOwn(this.#listeners, name) || typeof listener !== "function") {
      const names = '"commit", "abort", "repeat", "index" or "error"';
      throw new TypeError(`on() needs ${names}, and a function.`);
    }
    const entry = { listener };
    this.#listeners[name] = [...this.#listeners[name], entry];
    return () => void (this.#listeners[name] = this.#listeners[name].filter((e) => e !== entry));
  }

  /** Replaces the tracer. What this returns removes it, and lets the traces that it began end. */
  trace(tracer: Tracer): () => void {
    const traces = (this.traces ??= new Traces((action, method) => this.#try(action, method)));
    traces.tracer = tracer;
    return () => void (traces.tracer === tracer && (traces.tracer = undefined));
  }

  stats(liveVersions: number): Stats {
    const { objects, attributes, steps } = this.#hot;
    const hot = {
      hotObjects: objects.top(),
      hotAttributes: attributes.top(),
      hotSteps: steps.top(),
    };
    return { ...this.#counts, liveVersions, ...hot };
  }

  committed(transaction: Transaction, outcome: Outcome, commit?: Commit, steps?: Steps): void {
    const { method, run, conflicts } = transaction;
    if (this.record) {
      const used = commit ?? run.objects.commit(false);
      this.#try(() => this.record?.(historyRecord(method, transaction.startedAt, used)), method);
    }
    if (transaction.terms.isQuiet) return;
    this.count(outcome);
    if (conflicts) this.#countConflicts(transaction, steps);
    if (!this.traces && !this.#isHeard("commit")) return;
    const event = {
      method,
      outcome,
      stale: staleOf(transaction),
      stepsRerun: run.number > 1 ? Math.max(1, run.methodCalls) + (steps?.remade.length ?? 0) : 0,
      stepsReused: steps?.reused ?? 0,
    };
    this.traces?.ended(transaction, event);
    this.#emit("commit", method, event);
  }

  aborted(transaction: Transaction, error: unknown): void {
    const { method, terms } = transaction;
    if (terms.isQuiet) return;
    this.count("aborted");
    this.traces?.ended(transaction, { outcome: "aborted", stale: staleOf(transaction), error });
    this.#emit("abort", method, { method, error });
  }

  repeated(transaction: Transaction, { call, file, line, cause, isUnchanged }: Repeat): void {
    const { method } = transaction;
    const event = { method, call, file, line, cause };
    this.traces?.repeated(transaction, event);
    if (this.#isHeard("repeat")) this.#emit("repeat", method, event);
    else if (isUnchanged) {
      const place = `${call} (${file}:${line})`;
      const what = `${method} called ${place} again with the same data: ${cause}.`;
      warnOnce(place, `${what} Wrap it in atMostOnce() to forbid that, or listen to "repeat".`);
    }
  }

  progressed(event: IndexEvent): void {
    this.#emit("index", `${event.class}.index`, event);
  }

  /** Tells of a trouble that fails no call. */
  report(error: Error): void {
    this.#emit("error", "the store", error);
    if (this.#listeners.error.length === 0) process.emitWarning(error.message, "ReknitWarning");
  }

  start(
    effects: readonly (() => unknown)[] | undefined,
    { method }: { readonly method: string },
  ): void {
    if (effects) for (const effect of effects) this.#try(effect, method);
  }

  #countConflicts({ conflicts }: Transaction, steps: Steps | undefined): void {
    for (const { address, paths } of conflicts ?? []) {
      this.#hot.objects.add(address.type, address.id);
      for (const path of paths) this.#hot.attributes.add(address.type, path);
    }
    for (const site of steps?.remade ?? []) this.#hot.steps.add("", describeSite(site));
  }

  #isHeard(name: keyof Events): boolean {
    return this.#listeners[name].length > 0 || channels[name].hasSubscribers;
  }

  #emit<Name extends keyof Events>(name: Name, method: string, event: Events[Name]): void {
    within(undefined, () => channels[name].publish(event));
    for (const { listener } of this.#listeners[name]) {
      this.#try(() => listener(event as never), method, name === "error");
    }
  }

  /** Starts a user's function outside any transaction. Its failure cannot fail the call. */
  #try(action: () => unknown, method: string, isLastResort = false): void {
    const report = (error: unknown): void => {
      if (!isLastResort) this.#emit("error", method, error);
      if (!isLastResort && this.#listeners.error.length > 0) return;
      const detail = isA(error, Error) ? error.stack : undefined;
      const reason = isA(error, Error) ? error.message : String(error);
      process.emitWarning(`An effect of ${method} failed: ${reason}`, {
        type: "ReknitWarning",
        detail,
      });
    };
    within(undefined, () => void new Promise((resolve) => resolve(action())).catch(report));
  }
}

function staleOf({ conflicts }: Transaction): string[] {
  return [...new Set(conflicts?.flatMap(({ paths }) => paths))];
}
