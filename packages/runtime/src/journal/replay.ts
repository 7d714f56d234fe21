import type { Change, Draft, Question, Tracer } from "../drafts/draft.js";
import { Handle } from "../values/handle.js";
import { isObject } from "../values/stored.js";
import { type Allowance, Capture, type Known } from "./capture.js";
import { Closure } from "./closure.js";
import { isInstance } from "./contents.js";
import { Delivery } from "./delivery.js";
import { type Frame, type Host, type Repeat, Superseded } from "./host.js";
import type { Journal, Tape } from "./journal.js";
import { type Lineage, Opaques } from "./opaques.js";
import { Playback } from "./playback.js";
import { Procedure } from "./procedure.js";
import { Recording } from "./recording.js";
import type { Site } from "./site.js";
import { Step } from "./step.js";
import { Watchers } from "./watchers.js";

/** Bytes that an `onDiscard` may spend even when the journal is full. */
const PLEDGE_ALLOWANCE = 64 * 2 ** 10;

/** A step that the running code has come to. */
export interface Request {
  readonly frame: Frame;
  readonly tape: Tape;
  readonly inputs: readonly unknown[];
  /** The inputs that are not compared by identity alone. */
  readonly data: readonly unknown[];
  readonly capture: Capture | undefined;
  readonly lineages: readonly Lineage[];
  readonly granted: number;
  readonly allowance: Allowance;
  readonly isRegion: boolean;
  readonly isPledge: boolean;
}

export interface StepOptions {
  /** Positions in the inputs, less one, of things that belong to the outside world. */
  readonly foreign?: readonly number[];
  readonly isRegion?: boolean;
  /** An `onDiscard`, which runs nothing. Were it not kept, it would undo work that is. */
  readonly isPledge?: boolean;
  readonly hasWaited?: boolean;
}

/** One run's use of the journal: each step is kept if it still stands, and made if not. */
export class Replay implements Tracer {
  readonly procedure: Procedure = new Procedure(this);
  readonly tracked: Known = { has: (object) => this.isTracked(object) };
  #opaques: Opaques | undefined;
  #delivery: Delivery | undefined;
  #watchers: Watchers | undefined;
  /** The steps that were given a draft. */
  #borrowers: Step[] | undefined;
  /** Objects whose contents this run answers for, though an earlier run had the same ones. */
  #borrowed: WeakSet<object> | undefined;
  #altered: WeakSet<object> | undefined;
  /** The last step to answer, of those that were awaited if there are any. */
  #lastAnswer: Step | undefined;
  #lastStep: Step | undefined;

  constructor(
    readonly run: Host,
    readonly journal: Journal,
  ) {
    journal.latest = this;
  }

  get opaques(): Opaques {
    return (this.#opaques ??= new Opaques());
  }

  get delivery(): Delivery {
    return (this.#delivery ??= new Delivery());
  }

  get hasOpaques(): boolean {
    return this.#opaques !== undefined;
  }

  isTracked(value: unknown): boolean {
    return this.#opaques?.has(value) ?? false;
  }

  step(site: Site, inputs: unknown[], action: () => unknown, options?: StepOptions): unknown {
    const { run, journal } = this;
    if (run.isApart) return action();
    if (run.isReplaced) throw new Superseded();
    if (run.hasEnded) return action();

    const request = this.#request(site, inputs, options);
    const { tape, capture, lineages, isRegion } = request;
    // A region is no use of an opaque object, so it cannot answer for the uses inside it.
    const isComparable = request.allowance.left >= 0 && !(isRegion && lineages.length > 0);
    const kept = isComparable && run.number > 1 ? this.#find(request) : undefined;
    if (kept) {
      this.#enter(kept.step, request);
      this.#keepChildren(kept.step);
      journal.reused++;
      return kept.play();
    }

    if (site.file && tape.isAsync) {
      const repeat = this.#repeatAt(tape);
      const canWait = site.awaited ?? false;
      const wait =
        !options?.hasWaited && run.willCall({ site, repeat, isAtMostOnce: false, canWait });
      if (wait && canWait) {
        return wait.then(() =>
          run.isReplaced
            ? run.stop(request.frame)
            : this.step(site, inputs, action, { ...options, hasWaited: true }),
        );
      }
      if (repeat) run.repeated(repeat);
    }
    if (run.number > 1 && site.file && site.text !== "closure") journal.remade.push(site);
    const usedUp = isRegion ? undefined : this.#opaques?.findUsedUp(lineages);
    if (usedUp) {
      usedUp.break();
      this.startOver(usedUp.founder.site);
    }
    if (!isComparable || !(tape.hasRoom || request.isPledge)) {
      tape.charge(0, request.granted - request.allowance.left);
      if (!isRegion) for (const lineage of lineages) lineage.break();
      this.#lastStep = undefined;
      return action();
    }

    const step = new Step(site, inputs, run.number);
    if (capture) Object.assign(step.details(), { before: capture, uses: lineages });
    for (const lineage of lineages) lineage.steps.push(step);
    tape.steps.push(step);
    this.#enter(step, request);
    return new Recording(this, step, request).perform(action);
  }

  /**
   * An `onDiscard` is a step too, kept while its closure holds the same values. One that holds no
   * answer cannot show what it is to undo, and is tied to the outside call before it.
   */
  register(closure: Closure, effect: () => unknown): Step | undefined {
    const tie = closure.site.answered ? undefined : this.#lastAnswer;
    this.step(closure.site, [undefined, tie, effect], () => {}, { foreign: [0], isPledge: true });
    return this.#lastStep;
  }

  /** Notes that a step, made or kept, has given its answer. */
  answered(step: Step, { data, inputs, isRegion }: Request, value: unknown): void {
    // A property of an opaque object may be a part of it.
    const given = inputs[0] === Reflect.get ? [value] : data;
    if (step.detail?.founded || step.detail?.uses.length) {
      this.opaques.end(
        step,
        given.filter((each) => !this.isTracked(each)),
      );
    }
    const isCall = !isRegion && inputs[0] !== undefined;
    if (isCall && (step.order > 0 || !this.#lastAnswer?.order)) this.#lastAnswer = step;
    this.#lastStep = step;
  }

  /** Notes that a recording waits for its promise, until the returned function is called. */
  pending(recording: Recording, inputs: Capture | undefined): () => void {
    const { parent } = recording;
    const unwatch = inputs && (this.#watchers ??= new Watchers()).watch(recording, inputs);
    const arrived = this.run.number > 1 ? this.delivery.expect() : undefined;
    if (parent) parent.unanswered++;
    return () => {
      if (parent) parent.unanswered--;
      unwatch?.();
      arrived?.();
    };
  }

  /** Compiled code is about to change a local object. */
  touched(object: unknown): void {
    if (!isObject(object)) return;
    if (this.run.number > 1) this.borrow(object);
    this.#watchers?.changed(object, this.#frame().recording);
  }

  /** A recording has changed one of its inputs. Returns whether another was also given it. */
  changedBy(recording: Recording, object: object): boolean {
    if (this.run.number > 1) (this.#altered ??= new WeakSet()).add(object);
    return this.#watchers?.changed(object, recording) ?? false;
  }

  borrow(object: object): void {
    (this.#borrowed ??= new WeakSet()).add(object);
  }

  /**
   * Whether an input that both runs have is the outside world's, such as a client with a request
   * counter, and so is the same input whatever it holds.
   */
  isAmbient(object: object, wasChangedByStep: boolean): boolean {
    if (this.#borrowed?.has(object)) return false;
    return wasChangedByStep || (isInstance(object) && !this.#altered?.has(object));
  }

  startTracing(): void {
    this.run.trace(this);
  }

  asked(draft: Draft, question: Question, key: unknown, answer: unknown): void {
    this.#frame().recording?.noteRead(draft, question, key, answer);
  }

  changed(draft: Draft, change: Change, key: unknown, value: unknown): void {
    const { recording } = this.#frame();
    recording?.noteWrite(draft, change, key, value);
    this.#watchers?.wrote(draft, change, key, recording);
  }

  spoilBorrowers(): void {
    for (const step of this.#borrowers?.splice(0) ?? []) step.spoil();
  }

  /** Another run takes over. It can wait for a pending call, unless that is tied to this run. */
  supersede(): void {
    this.#watchers?.spoilEntangled();
  }

  startOver(culprit: Site): never {
    this.journal.tape(culprit).surprises++;
    this.run.abandon();
    throw new Superseded();
  }

  #repeatAt({ key, steps }: Tape): Repeat | undefined {
    if (!steps.some((step) => step.run < this.run.number)) return undefined;
    const { text: call, file, line } = key;
    return { call, file, line, cause: "its inputs changed", isUnchanged: false };
  }

  #frame(): Frame {
    const frame = this.run.currentFrame();
    return frame?.run === this.run ? frame : this.run.frame;
  }

  #request(site: Site, inputs: unknown[], options: StepOptions | undefined): Request {
    const tape = this.journal.tape(site);
    tape.isAsync ||= site.awaited ?? false;
    const isData = (input: unknown, at: number): boolean => {
      if (!isObject(input) || options?.foreign?.includes(at - 1) || Handle.is(input)) return false;
      return typeof input !== "function" || !!Closure.of(input) || this.isTracked(input);
    };
    const data = inputs.filter(isData);
    const { isRegion = false, isPledge = false } = options ?? {};
    const granted = Math.max(isPledge ? PLEDGE_ALLOWANCE : 0, tape.allowance);
    const allowance = { left: granted };
    const capture = data.length > 0 ? new Capture(this.tracked, allowance).add(data) : undefined;
    const lineages = (capture && this.#opaques?.involve(inputs, capture)) ?? [];
    return {
      frame: this.#frame(),
      tape,
      inputs,
      data,
      capture,
      lineages,
      granted,
      allowance,
      isRegion,
      isPledge,
    };
  }

  #find(request: Request): Playback | undefined {
    const { number } = this.run;
    const isFree = ({ run, detail }: Step): boolean =>
      run !== number && (detail?.children?.every(isFree) ?? true);
    return request.tape.find(number, request.inputs, request.capture, (step) => {
      const isInOrder = !step.detail?.uses.length && !request.lineages.length;
      if (!(isInOrder || this.opaques.expects(step, request.lineages)) || !isFree(step)) return;
      const playback = new Playback(this, step, request);
      return playback.matches() ? playback : undefined;
    });
  }

  /** What holds of a step from the moment that it is made or kept. */
  #enter(step: Step, { frame, capture, isPledge }: Request): void {
    step.run = this.run.number;
    step.visit = ++this.journal.visits;
    const parent = frame.recording;
    if (parent?.isOpen) (parent.step.details().children ??= []).push(step);
    if (!capture) return;
    this.#opaques?.begin(step);
    if (isPledge) return;
    for (const closure of capture.closures) (closure.holders ??= []).push(step);
    if (capture.drafts.size === 0 && capture.closures.length === 0) return;
    (this.#borrowers ??= []).push(step);
    this.startTracing();
  }

  #keepChildren({ detail }: Step): void {
    for (const child of detail?.children ?? []) {
      child.run = this.run.number;
      this.journal.reused++;
      if (child.detail?.uses.length || child.detail?.founded) {
        this.opaques.begin(child);
        this.opaques.end(child, []);
      }
      this.#keepChildren(child);
    }
  }
}
