// A batching loader makes all its callers' calls in the context of the first, which does wait for
// them. That shows only afterwards, in who is woken by the answers. So from a doubtful call's
// answer to the end of the tick, promise hooks tell which contexts each settled promise resumes.
// A queue may do its accounts on timers before it passes an answer on, as Bottleneck does. So if a
// held call wrote, the watch lasts until the outside call around it has answered.
//
// Waking another caller is not enough, since a mutex does that too. There must be one of these:
// - it was waiting for the call itself;
// - one statement wakes both it and this run, as a loop over a batch does;
// - it is given the call's result, which came to it along one line of promises. A mutex made of
//   promises hands the result on as well, but there the line forks, to this run and to the next.
import v8 from "node:v8";
import { ReknitError, warnOnce } from "../errors.js";
import { SHARING_REMEDY } from "./failures.js";
import { currentFrame, type Frame } from "./frame.js";
import type { Verdict } from "./provenance.js";
import type { Run } from "./run.js";
import { callSites, fingerprint, isAwaited, isPassingOn } from "./stack.js";
import { afterTick, enqueue } from "./ticks.js";
import type { Transaction } from "./transaction.js";

/** Another caller's transaction, if it is in one. */
type Stranger = Transaction | undefined;

/** Whom the promises that one statement settled have woken. */
interface Woken {
  isOwn: boolean;
  readonly strangers: Stranger[];
}

const hasHooks = canHookPromises();
const watches = new Map<Frame | undefined, AnswerWatch>();
/** The runs whose held calls have been answered in this tick. */
const answering = new WeakSet<Run>();
/** The stacks of the calls whose answers have gone to other callers. */
const sharedOrigins = new Set<string>();
let unhook: (() => void) | undefined;
let isExpiring = false;

/** A promise's reactions are queued in a row, so two microtasks of ours can bracket them. */
let isBracketOpen = false;
let onWake: (() => void) | undefined;

function bracket(listener: () => void): void {
  enqueue(() => (onWake = listener));
  isBracketOpen = true;
}

function closeBracket(): void {
  if (isBracketOpen) enqueue(() => (onWake = undefined));
  isBracketOpen = false;
}

export class AnswerWatch {
  /** Whether any of the doubtful calls wrote. */
  #hasWritten = false;
  #outlastsTick = false;
  /** Whether a promise on the answer's way had several reactions. */
  #hasForked = false;
  /** Those given `undefined` by hand. So is a lock's next holder, but then this run is woken too. */
  readonly #suspects: Stranger[] = [];
  /** The stacks of those that came after the outside call had returned, as a queue's tasks do. */
  readonly #origins = new Set<string>();
  readonly #calls = new WeakSet<object>();
  readonly #results = new Set<unknown>();
  /** Promises made by `then` or `await`, which nobody settles by hand. */
  readonly #derived = new WeakSet<object>();
  /** For the present microtask, by stack. */
  readonly #statements = new Map<string, Woken>();

  constructor(
    private readonly frame: Frame,
    /** Told when the code settles a promise, as a queue does before it starts the next task. */
    private readonly onHandOver: () => void,
  ) {}

  static isAnsweringFor(run: Run | undefined): boolean {
    return watches.size > 0 && answering.has(run as Run);
  }

  static hasServedOthers(origin: string): boolean {
    return sharedOrigins.has(origin);
  }

  /** `call` is about to settle with `result`. */
  follow(call: object, result: unknown, hasWritten: boolean, verdict: Verdict): void {
    this.#calls.add(call);
    this.#results.add(result);
    if (verdict.origin !== undefined) this.#origins.add(verdict.origin);
    this.#hasForked = false;
    this.#hasWritten ||= hasWritten;
    this.#outlastsTick ||= hasWritten && verdict.kind === "held";
    if (verdict.kind === "held") answering.add(this.frame.run as Run);
    watches.set(this.frame, this);
    if (hasHooks) unhook ??= AnswerWatch.#hook();
    else if (this.#outlastsTick) warnUnwatched((this.frame.run as Run).transaction);
    AnswerWatch.#expireAfterTick();
  }

  /** The outside call has answered. */
  windDown(): void {
    if (!this.#outlastsTick) return;
    this.#outlastsTick = false;
    AnswerWatch.#expireAfterTick();
  }

  stop(): void {
    answering.delete(this.frame.run as Run);
    this.#results.clear();
    this.#origins.clear();
    this.#suspects.length = 0;
    if (!watches.delete(this.frame) || watches.size > 0) return;
    closeBracket();
    unhook?.();
    unhook = undefined;
  }

  #expire(): void {
    const run = this.frame.run as Run;
    for (const suspect of this.#suspects.splice(0)) this.#report(run, suspect);
    if (this.#outlastsTick) answering.delete(run);
    else this.stop();
  }

  static #expireAfterTick(): void {
    if (isExpiring) return;
    isExpiring = true;
    afterTick(() => {
      isExpiring = false;
      for (const watch of watches.values()) watch.#expire();
    });
  }

  static #hook(): () => void {
    const settled = (promise: Promise<unknown>): void => {
      closeBracket();
      const watch = watches.get(currentFrame());
      if (watch && !watch.#derived.has(promise)) watch.#settles(promise, settled);
    };
    return v8.promiseHooks.createHook({
      settled,
      init(promise, parent: Promise<unknown> | undefined) {
        closeBracket();
        const watch = parent && watches.get(currentFrame());
        if (watch) watch.#derived.add(promise);
      },
      before() {
        closeBracket();
        const watch = watches.get(currentFrame());
        if (watch) watch.#statements.clear();
        onWake?.();
      },
      after: closeBracket,
    }) as () => void;
  }

  #settles(promise: Promise<unknown>, hook: (promise: Promise<unknown>) => void): void {
    const run = this.frame.run as Run;
    if (this.#calls.has(promise)) {
      return bracket(() => caller() === run.transaction || this.#report(run, caller()));
    }
    this.onHandOver();
    const sites = callSites(hook);
    // What the run's own line of work tells others, it tells on purpose.
    if (isAwaited(sites)) return;
    const isByHand = !isPassingOn(sites);
    const statement = fingerprint(sites);
    const woken = this.#statements.get(statement) ?? { isOwn: false, strangers: [] };
    if (isByHand || this.#origins.size === 0) this.#statements.set(statement, woken);
    const mayBeBatch = this.#statements.has(statement);
    let reactions = 0;
    bracket(() => {
      const awaiter = caller();
      if (++reactions > 1) this.#hasForked = true;
      if (awaiter === run.transaction) {
        woken.isOwn = true;
        this.#suspects.length = 0;
      } else {
        woken.strangers.push(awaiter);
        const check = (value: unknown) => this.#gives(run, awaiter, value, isByHand);
        void promise.then(check, check);
      }
      if (!woken.isOwn || !mayBeBatch) return;
      for (const stranger of woken.strangers.splice(0)) this.#report(run, stranger);
    });
  }

  #gives(run: Run, stranger: Stranger, value: unknown, isByHand: boolean): void {
    if (!this.#results.has(value)) return;
    if (this.#hasForked && (value === undefined || this.#origins.size > 0)) return;
    if (value === undefined && !this.#hasWritten) return;
    if (value !== undefined || !isByHand) return this.#report(run, stranger);
    this.#suspects.push(stranger);
    AnswerWatch.#expireAfterTick();
    run.joins.linger();
    stranger?.run?.joins.linger();
  }

  /** Another caller has an answer from a call that joined this run. */
  #report({ transaction }: Run, victim: Stranger): void {
    const { method } = transaction;
    if (!victim) {
      // This answer cannot be taken back, but the next can be refused.
      if (this.#hasWritten) for (const origin of this.#origins) sharedOrigins.add(origin);
      const what = `A call that joined ${method} answered another caller, and may yet be undone.`;
      return warnOnce(`shared ${method}`, `${what} ${SHARING_REMEDY}`);
    }
    const what = `${victim.method} was answered by a call that had joined a different ${method}.`;
    const error = new ReknitError("SHARED_CALL", `${what} ${SHARING_REMEDY}`);
    // The write may be the victim's, and must then fail with it.
    const failing = this.#hasWritten ? [victim, transaction] : [victim];
    enqueue(() => failing.forEach((each) => each.fail(error)));
  }
}

/** Bun and Deno cannot. */
function canHookPromises(): boolean {
  try {
    v8.promiseHooks.createHook({})();
    return true;
  } catch {
    return false;
  }
}

function warnUnwatched({ method }: Transaction): void {
  const what = `A call from a timer or a queue joined ${method}, and wrote.`;
  const doubt = "This runtime has no promise hooks, so it cannot be told from another caller's.";
  warnOnce(`unwatched ${method}`, `${what} ${doubt} ${SHARING_REMEDY}`);
}

function caller(): Transaction | undefined {
  const frame = currentFrame();
  return frame?.isApart ? undefined : frame?.run?.transaction;
}
