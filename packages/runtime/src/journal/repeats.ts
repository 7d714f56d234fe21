// Tells which of the calls that a reconciliation makes are repeats, and reports them.
import { basename, dirname } from "node:path";
import { isRefMethodName } from "./callees.js";
import { type Cause, causes } from "./causes.js";
import { sourceOf } from "./data/instances.js";
import type { Host, Repeat } from "./host.js";
import { startsSpan } from "./outside/harmless.js";
import type { Site } from "./site.js";
import type { SiteLog } from "./site-log.js";
import type { Step } from "./step.js";

interface Tally {
  /** The calls of earlier runs that this run has neither kept nor made again. */
  recorded: number;
  unrecorded: number;
  /** The calls that this run has made without recording them. */
  dropped: number;
  /** Whether it has made one with other data. */
  hasNews?: boolean;
}

/** One run's account of the calls that earlier runs made. */
export class Repeats {
  readonly #tallies = new Map<SiteLog, Tally>();

  constructor(
    private readonly run: Host,
    /**
     * Calls with other data, in any run. In a loop, such a call may be for a new element, and that
     * shows only at the end, when every earlier call has been kept.
     */
    readonly suspects: [SiteLog, Repeat][] = [],
  ) {}

  noteKept(log: SiteLog, step: Step): void {
    if (!step.isReplaced) this.#tally(log).recorded--;
  }

  noteUnrecorded(log: SiteLog): void {
    log.unrecorded = Math.max(log.unrecorded, ++this.#tally(log).dropped);
  }

  /** Why a call that is about to be made is a repeat, if it is one. */
  causeAt(log: SiteLog, nearest: Step | undefined, cause: Cause): Cause | undefined {
    const { recorded, unrecorded } = this.#tally(log);
    if (nearest) return cause;
    return unrecorded > 0 ? causes.full : recorded > 0 ? cause : undefined;
  }

  /** The call is being made. */
  note(log: SiteLog, nearest: Step | undefined, cause: Cause): void {
    const tally = this.#tally(log);
    if (cause === causes.full && tally.unrecorded > 0) tally.unrecorded--;
    else tally.recorded--;
    if (nearest) nearest.isReplaced = true;
    tally.hasNews ||= !cause.isUnchanged;
    if (!log.isAwaited || !log.key.file || cause === causes.restarted) return;
    if (startsSpan(log.key.text)) return;
    const repeat = repeatOf(log.key, cause);
    if (cause === causes.arguments) this.suspects.push([log, repeat]);
    else this.run.repeated(repeat);
  }

  /** A call is being made by code that goes on after a timeout, when the journal is closed. */
  noteLate(log: SiteLog): void {
    if (this.#tally(log).recorded > 0) this.note(log, undefined, causes.ended);
  }

  /** The run has come to its end. */
  conclude(logs: readonly SiteLog[]): void {
    this.reportSuspects();
    this.#matchBranches(logs);
  }

  /** Each that has left an earlier call without a use is a repeat. */
  reportSuspects(): void {
    const leftOver = new Map<SiteLog, Step[]>();
    for (const [log, repeat] of this.suspects.splice(0)) {
      if (!leftOver.has(log)) leftOver.set(log, log.steps.filter(this.#isLeftOver, this));
      const step = leftOver.get(log)?.pop();
      if (!step) continue;
      step.isReplaced = true;
      this.run.repeated(repeat);
    }
  }

  #isLeftOver(step: Step): boolean {
    return step.run !== this.run.number && !step.isReplaced;
  }

  /** In `if (vip) await pay(a); else await pay(b);`, a call at one site replaces one at the other. */
  #matchBranches(logs: readonly SiteLog[]): void {
    const awaited = logs.filter(({ isAwaited, key }) => isAwaited && key.file);
    if (awaited.length < 2) return;
    const steps = awaited.flatMap((log) => log.steps);
    const dropped = new Map<unknown, Step[]>();
    for (const step of steps.filter(this.#isLeftOver, this)) {
      const [callee] = step.inputs;
      if (!dropped.has(callee)) dropped.set(callee, []);
      dropped.get(callee)?.push(step);
    }
    for (const { site, inputs, isAdded, run } of dropped.size > 0 ? steps : []) {
      const old = isAdded && run === this.run.number && dropped.get(inputs[0])?.pop();
      if (!old) continue;
      old.isReplaced = true;
      this.run.repeated(repeatOf(site, causes.otherBranch));
    }
  }

  /**
   * Strikes out the calls that this run has done without, if it has told the outside world anything
   * new. A later run that is back at the old data must then tell it that again. A run that is given
   * up may not have come to them all, so it strikes out only those that it has made again.
   */
  retire(logs: readonly SiteLog[], isWholeRun: boolean): void {
    for (const log of logs) {
      const tally = this.#tallies.get(log);
      const isThrough = isWholeRun || (tally?.hasNews && tally.recorded <= 0);
      for (const step of isThrough ? log.steps : []) {
        const isOutside = step.kind === "call" || step.kind === "read";
        if (isOutside && step.run !== this.run.number) step.invalidate(causes.overwritten);
      }
    }
  }

  #tally(log: SiteLog): Tally {
    let tally = this.#tallies.get(log);
    if (tally) return tally;
    const earlier = log.steps.filter((step) => step.madeIn < this.run.number && !step.isReplaced);
    const replaced = this.suspects.filter(([suspect]) => suspect === log).length;
    tally = { recorded: earlier.length - replaced, unrecorded: log.unrecorded, dropped: 0 };
    this.#tallies.set(log, tally);
    return tally;
  }
}

export function repeatOf({ text: call, file, line }: Site, cause: Cause): Repeat {
  return { call, file, line, cause: cause.text, isUnchanged: cause.isUnchanged };
}

/**
 * The repeats in a function that is not compiled, as far as its source shows them. It must be
 * running, for the place is taken from the stack.
 */
export function repeatsInside(code: unknown): Repeat[] {
  const awaited = sourceOf(code).matchAll(/\bawait\s+(?:\(0,\s*)?([\w$.]+)\)?\(/g);
  const calls = [...awaited]
    .map(([, call = ""]) => call)
    .filter((call) => !/^Promise\.|atMostOnce$/.test(call))
    .filter((call) => !isRefMethodName(/\.([\w$]+)$/.exec(call)?.[1]));
  const place = calls.length > 0 ? callerPlace() : undefined;
  return calls.map((text) => repeatOf({ file: "", line: 0, ...place, text }, causes.uncompiled));
}

/** The innermost place on the stack that is not Reknit's or Node's. */
export function callerPlace(): Pick<Site, "file" | "line"> | undefined {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 30;
  const { stack = "" } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  const places = [...stack.matchAll(/([^\s(]+):(\d+):\d+\)?$/gm)];
  const runtime = dirname(dirname(places[0]?.[1] ?? ""));
  const [, path, line] =
    places.find(([, file = ""]) => !file.startsWith(runtime) && !file.startsWith("node:")) ?? [];
  return path ? { file: basename(path), line: Number(line) } : undefined;
}
