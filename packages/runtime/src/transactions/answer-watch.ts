// A batching loader makes all its callers' calls in the context of the first, which does wait for
// them. That shows only afterwards, in who is woken by the answers. So from a doubtful call's
// answer to the end of the tick, promise hooks tell which contexts each settled promise resumes.
//
// Waking another caller is not enough, since a mutex does that too. There must be one of these:
// - it was waiting for the call itself, or is given the call's very result;
// - one statement wakes both it and this run, as a loop over a batch does.
import { promiseHooks } from "node:v8";
import { ReknitError, warnOnce } from "../errors.js";
import { currentFrame, type Frame } from "./frame.js";
import type { Run } from "./run.js";
import { callSites, isAwaited } from "./stack.js";
import { afterTick, enqueue } from "./ticks.js";

/** Whom the promises that one statement settled have woken. */
interface Woken {
  isOwn: boolean;
  readonly strangers: (Frame | undefined)[];
}

const watches = new Map<Frame | undefined, AnswerWatch>();
/** The runs whose held calls have been answered in this tick. */
const answering = new WeakSet<Run>();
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
  readonly #calls = new WeakSet<object>();
  readonly #results = new Set<unknown>();
  /** Promises made by `then` or `await`, which nobody settles by hand. */
  readonly #derived = new WeakSet<object>();
  /** By stack, for the microtask that is running. */
  readonly #statements = new Map<string, Woken>();

  constructor(
    private readonly frame: Frame,
    /** Told when the code settles a promise, as a queue does before it starts the next task. */
    private readonly onHandOver: () => void,
  ) {}

  static isAnsweringFor(run: Run | undefined): boolean {
    return watches.size > 0 && answering.has(run as Run);
  }

  /** `call` is about to settle with `result`. */
  follow(call: object, result: unknown, hasWritten: boolean, wasHeld: boolean): void {
    this.#calls.add(call);
    if (result !== undefined) this.#results.add(result);
    this.#hasWritten ||= hasWritten;
    if (wasHeld) answering.add(this.frame.run as Run);
    watches.set(this.frame, this);
    unhook ??= AnswerWatch.#hook();
    if (isExpiring) return;
    isExpiring = true;
    afterTick(() => {
      isExpiring = false;
      for (const watch of watches.values()) watch.stop();
    });
  }

  stop(): void {
    answering.delete(this.frame.run as Run);
    this.#results.clear();
    if (!watches.delete(this.frame) || watches.size > 0) return;
    closeBracket();
    unhook?.();
    unhook = undefined;
  }

  static #hook(): () => void {
    const settled = (promise: Promise<unknown>): void => {
      closeBracket();
      const watch = watches.get(currentFrame());
      if (watch && !watch.#derived.has(promise)) watch.#settles(promise, settled);
    };
    return promiseHooks.createHook({
      settled,
      init(promise, parent: Promise<unknown> | undefined) {
        closeBracket();
        const watch = parent && watches.get(currentFrame());
        if (watch) watch.#derived.add(promise);
      },
      before() {
        closeBracket();
        const watch = watches.get(currentFrame());
        if (watch && watch.#statements.size > 0) watch.#statements.clear();
        onWake?.();
      },
      after: closeBracket,
    }) as () => void;
  }

  #settles(promise: Promise<unknown>, hook: (promise: Promise<unknown>) => void): void {
    const run = this.frame.run as Run;
    if (this.#calls.has(promise)) {
      return bracket(() => isOwn(run, currentFrame()) || this.#report(run, currentFrame()));
    }
    this.onHandOver();
    const sites = callSites(hook);
    // What the run's own line of work tells others, it tells on purpose.
    if (isAwaited(sites)) return;
    const statement = sites.map((site) => site.getPosition()).join();
    const woken = this.#statements.get(statement) ?? { isOwn: false, strangers: [] };
    this.#statements.set(statement, woken);
    bracket(() => this.#wakes(run, currentFrame(), promise, woken));
  }

  #wakes(run: Run, frame: Frame | undefined, promise: Promise<unknown>, woken: Woken): void {
    if (isOwn(run, frame)) woken.isOwn = true;
    else {
      woken.strangers.push(frame);
      const check = (value: unknown) => this.#results.has(value) && this.#report(run, frame);
      void promise.then(check, check);
    }
    if (woken.isOwn) for (const stranger of woken.strangers.splice(0)) this.#report(run, stranger);
  }

  /** Another caller has an answer from a call that joined this run. */
  #report({ transaction }: Run, stranger: Frame | undefined): void {
    const { method } = transaction;
    const remedy =
      "A queue or loader that callers share must make its calls on refs inside separately().";
    const victim = stranger?.isApart ? undefined : stranger?.run?.transaction;
    if (!victim) {
      const what = `A call that joined ${method} answered another caller, and may yet be undone.`;
      return warnOnce(`shared ${method}`, `${what} ${remedy}`);
    }
    const what = `${victim.method} was answered by a call that had joined a different ${method}.`;
    const error = new ReknitError("SHARED_CALL", `${what} ${remedy}`);
    // The write may be the victim's, and must then fail with it.
    const failing = this.#hasWritten ? [victim, transaction] : [victim];
    enqueue(() => failing.forEach((each) => each.fail(error)));
  }
}

function isOwn(run: Run, frame: Frame | undefined): boolean {
  return frame?.run?.transaction === run.transaction && !frame.isApart;
}
