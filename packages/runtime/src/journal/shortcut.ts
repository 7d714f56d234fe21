// The `$` of a run that has needed no journal yet. This is where a procedure's assumptions are
// checked: that each callee is compiled code, the standard library, or outside code that is given
// primitives. When one fails, a first run goes on under the journal, and a procedure gives up.
import { boundMethodOf } from "../drafts/bound-methods.js";
import { draftOf } from "../drafts/draft.js";
import { isServiceOrConstant } from "../values/names.js";
import { isObject } from "../values/stored.js";
import { type Callee, calleeOf, homeOf } from "./callees.js";
import { type Callable, Closure } from "./closure.js";
import { isInstance } from "./data/contents.js";
import { Snapshot } from "./data/snapshot.js";
import { applyLibrary, codeFor, direct, dispatch, forwards, joining } from "./dispatch.js";
import { Dispatcher } from "./dispatcher.js";
import { type Frame, type Host, Superseded } from "./host.js";
import { endsSharedSpan } from "./outside/harmless.js";
import type { Replay } from "./replay.js";
import type { Recall, SavedCalls } from "./saved-calls.js";
import type { Site } from "./site.js";

/** A run that begins without a journal. */
export interface Saver extends Host {
  /** Its side of the journal. To ask for it is to begin one, or for a procedure, to give up. */
  readonly replay: Replay | undefined;
  readonly savedCalls: SavedCalls;
  /** Whether an awaited call can be made without a word to the host. */
  readonly isOptimistic: boolean;
  /** Whether it may be dropped though no rival has come, and so must leave no trace. */
  readonly isGuess: boolean;
  readonly hasLiteralArguments: boolean;
  /** A frame whose `recording`, when asked for, begins the journal. */
  provisionalFrame(): Frame;
}

export class Shortcut extends Dispatcher {
  #recall: Recall | undefined;
  #hasInstances: boolean | undefined;

  constructor(protected override readonly run: Saver) {
    super(run, undefined);
  }

  override isSaved(site: Site, ...inputs: unknown[]): boolean {
    if (this.#isSaving) this.run.savedCalls.beginLocal(site, inputs);
    if (this.replay || !this.run.isProcedure) return false;
    const local = this.#recalled.local(site, inputs);
    this.saved = local?.value;
    return local !== undefined;
  }

  override save(site: Site, value: unknown): unknown {
    if (this.#isSaving) this.run.savedCalls.endLocal(site, value);
    return value;
  }

  override willWriteOutside(): void {
    if (this.run.isGuess) this.journaled();
  }

  protected override journaled(): Replay | undefined {
    if (this.run.isReplaced && !this.replay) throw new Superseded();
    return this.replay ?? this.run.replay;
  }

  protected override mayOutliveRun(object: unknown): boolean {
    // Any object may be a module's, by another name.
    if (this.run.isGuess) return !draftOf(object);
    const { args = [], hasLiteralArguments } = this.run;
    return (this.#hasInstances ??=
      !hasLiteralArguments &&
      new Snapshot({ left: Infinity }).add(args, isInstance).opaques.size > 0);
  }

  protected override call(
    site: Site,
    callee: Callable,
    receiver: unknown,
    args: unknown[],
  ): unknown {
    const { run } = this;
    if (!this.replay && !run.hasEnded && !boundMethodOf(callee)) {
      const code = codeFor(callee, receiver);
      const known = calleeOf(code, receiver);
      if (known && this.#isInside(site, known, receiver, args)) {
        if (this.#isSaving && (known.kind !== "library" || site.foreign))
          run.savedCalls.spoilLocal();
        if (known.kind === "library") return applyLibrary(code, receiver, args);
        return (known.kind === "own" ? direct : joining)(run, site, code, receiver)(...args);
      }
      if (!known && !run.isReplaced && this.#isPlain(site, callee, receiver, args)) {
        if (run.isProcedure) return this.#recalled.answer(site, callee, receiver, args);
        if (site.clock) run.savedCalls.spoilLocal();
        return run.savedCalls.make(site, callee, receiver, args);
      }
    }
    const replay = this.journaled();
    if (!replay) return super.call(site, callee, receiver, args);
    return dispatch(replay, site, callee, receiver, site.foreign)(...args);
  }

  get #isSaving(): boolean {
    const { isProcedure, hasEnded, wasReplaced } = this.run;
    return !this.replay && !isProcedure && !hasEnded && !wasReplaced;
  }

  get #recalled(): Recall {
    return (this.#recall ??= this.run.savedCalls.recall(this.run));
  }

  /** Whether a call is a part of the transaction, and leaves nothing to be taken back. */
  #isInside(site: Site, callee: Callee, receiver: unknown, args: unknown[]): boolean {
    if (callee.kind === "joining") return homeOf(receiver) === this.run.home;
    if (callee.kind === "own") return true;
    const { mutates, callsBack, races } = callee;
    if (races || (callsBack && !site.inline && args.some((arg) => typeof arg === "function"))) {
      return false;
    }
    if (site.foreign?.[0] === 0 && (site.mutated || mutates)) return false;
    const changed = mutates === "receiver" ? receiver : args[0];
    return !mutates || !this.mayOutliveRun(changed) || !!draftOf(changed);
  }

  /** Whether an outside call's inputs are told apart by identity alone. */
  #isPlain(site: Site, callee: Callable, receiver: unknown, args: unknown[]): boolean {
    const { run } = this;
    if (site.paced || site.reads || site.writes || site.resets || args.some(isObject)) return false;
    if (callee === run.separately || Closure.of(callee) || forwards(callee, receiver)) return false;
    const isKnown =
      !isObject(receiver) ||
      site.foreign?.[0] === 0 ||
      receiver === Date ||
      receiver === Math ||
      isServiceOrConstant(receiver);
    if (!isKnown || endsSharedSpan(site.text, receiver)) return false;
    return run.isProcedure || (run.isOptimistic && run.savedCalls.hasRoom);
  }
}
