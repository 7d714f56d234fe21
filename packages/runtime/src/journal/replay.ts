import { isStorable } from "../values/form.js";
import { isObject } from "../values/stored.js";
import type { Callback } from "./callbacks.js";
import { type Cause, causes } from "./causes.js";
import type { Closure } from "./closure.js";
import { Changes } from "./data/changes.js";
import { finishChanges } from "./data/undo-log.js";
import { Delivery } from "./delivery.js";
import { Hindsight } from "./hindsight.js";
import { type Frame, giveUp, type Host, Superseded } from "./host.js";
import type { Journal } from "./journal.js";
import { contextsOf } from "./outside/contexts.js";
import { Links } from "./outside/links.js";
import { changedBy, Progress } from "./outside/products.js";
import { takeBackScratch } from "./outside/scratch.js";
import { isService } from "./outside/services.js";
import { retainInputs } from "./outside/uses.js";
import { Variables } from "./outside/variables.js";
import { Playback } from "./playback.js";
import { Dispatcher } from "./dispatcher.js";
import { Recording } from "./recording.js";
import { repeatOf, Repeats } from "./repeats.js";
import { Request, type StepOptions } from "./request.js";
import type { Site } from "./site.js";
import { Step } from "./step.js";
import { judgeAll, type Verdict } from "./verdict.js";
import { Watch } from "./watch.js";

type Action = () => unknown;
type Rejection = Extract<Verdict, { cause: Cause }>;

/** One run's use of the journal: each step is kept if it still stands, and made if not. */
export class Replay {
  readonly dispatcher: Dispatcher;
  readonly changes: Changes = new Changes(this);
  readonly isOpaque = this.#isOpaque.bind(this);
  /** Absent until the run has given the outside world other data. */
  links: Links | undefined = undefined;
  /** Absent until the run has come to a step that uses a module's variable. */
  variables: Variables | undefined = undefined;
  /** The earlier visit of the last step to be kept, and whether any was kept out of order. */
  bookmark = 0;
  hasShifted = false;
  #progress: Progress | undefined;
  #delivery: Delivery | undefined;
  #watch: Watch | undefined;
  #repeats: Repeats | undefined;
  #hindsight: Hindsight | undefined;
  #callbacks: Map<Frame, Callback> | undefined;
  /** The last step to answer, of those that were awaited if there are any. */
  #lastAnswer: Step | undefined;
  #lastStep: Step | undefined;
  #isRefused = false;

  constructor(
    readonly run: Host,
    readonly journal: Journal,
  ) {
    this.dispatcher = new Dispatcher(run, this);
    const earlier = journal.latest;
    journal.latest = this;
    if (run.args) this.watchArguments(run.args);
    if (run.number === 1) return;
    this.#repeats = new Repeats(run, earlier && earlier.#repeats?.suspects);
    this.#hindsight = new Hindsight();
    const products = journal.hasProducts ? [...journal.products.origins.keys()] : [];
    if (products.some(isStorable)) run.trace(this.watch);
    if (!journal.hasUndoLog) return;
    for (const object of journal.undoLog.undoArguments(run.number)) this.changes.reuse(object);
  }

  get progress(): Progress {
    return (this.#progress ??= new Progress(this.journal.products, this.run.number));
  }

  get delivery(): Delivery {
    return (this.#delivery ??= new Delivery());
  }

  /** Whether starting over now would cost a call that is already being made again. */
  get hasCallAtStake(): boolean {
    return this.#hindsight?.hasCallAtStake ?? false;
  }

  get watch(): Watch {
    return (this.#watch ??= new Watch(this));
  }

  /** Gives the answer of a step that stands for these inputs, or else that of `action`. */
  step(site: Site, inputs: unknown[], action: Action, options?: StepOptions): unknown {
    const { run } = this;
    if (run.isApart) return action();
    if (run.isReplaced || this.#isRefused) throw new Superseded();
    if (run.hasEnded) this.#repeats?.noteLate(this.journal.logOf(site));
    if (run.hasEnded || (site.clock && this.#readsClockAnew())) return action();
    finishChanges();

    const request = new Request(this, site, inputs, options);
    const verdict = run.number > 1 ? judgeAll(request) : undefined;
    if (run.isProcedure && mustWait(request, verdict)) giveUp(run);
    if (verdict && !verdict.cause) {
      this.#keep(verdict.step, request);
      return new Playback(verdict.step, request, verdict.pairs).play();
    }

    const repeat = verdict && this.#repeatAt(request, verdict);
    if (repeat && request.kind === "atMostOnce") return this.#refuse(request, repeat);
    const regret = this.#hindsight?.regretAt(request);
    if (regret) this.startOver(...regret);

    const wait = options?.isAnnounced ? undefined : this.#announce(request, repeat);
    if (!wait) return this.#make(request, action, verdict, repeat);
    const resume = (): unknown =>
      run.isReplaced
        ? run.stop(request.frame)
        : this.step(site, inputs, action, { ...options, isAnnounced: true });
    return run.droppable(wait.then(resume), request.frame);
  }

  /** Begins the record of a first run's call that was made before there was a journal. */
  adopt(site: Site, inputs: unknown[], frame: Frame): Recording {
    const request = new Request(this, site, inputs, { foreign: site.foreign });
    const step = new Step(site, "call", inputs, this.run.number, undefined);
    request.log.steps.push(step);
    this.#visit(step, inputs);
    return new Recording(step, request, frame);
  }

  /**
   * An `onDiscard` is a step too, kept while its closure holds the same values. One that holds no
   * answer cannot show what it is to undo, and is tied to the outside call before it.
   */
  register(closure: Closure, effect: () => unknown): Step | undefined {
    const tie = closure.site.answered ? undefined : this.#lastAnswer;
    this.step(closure.site, [undefined, tie, effect], () => {}, {
      kind: "onDiscard",
      foreign: [0],
    });
    return this.#lastStep;
  }

  /** A method is called with these, and the instances among them may outlive the run. */
  watchArguments(args: readonly unknown[]): void {
    if (args.some(isObject)) this.journal.undoLog.watchArguments(args);
  }

  /** Notes that a step, made or kept, has given its answer. */
  answered(step: Step, request: Request, value: unknown, isReal: boolean): void {
    if (step.detail?.history || step.detail?.uses.length)
      retainInputs(step, request, value, isReal);
    if (isReal) request.log.noteAnswer(step);
    const isCall = step.kind !== "region" && step.kind !== "onDiscard";
    if (isCall && (step.order > 0 || !this.#lastAnswer?.order)) this.#lastAnswer = step;
    this.#lastStep = step;
  }

  /** A kept step has proved stale after it was handed out, so the run must start without it. */
  startOver(culprit: Step, cause: Cause): never {
    this.giveUp(culprit, cause);
    throw new Superseded();
  }

  /** As `startOver`, for code that is no part of the run, and so is not to be stopped. */
  giveUp(culprit: Step, cause: Cause): void {
    if (!this.journal.clock.reconsider(culprit.site, this.run.number)) {
      culprit.invalidate(cause);
      for (const history of changedBy(culprit.detail?.uses ?? [])) history.retire(cause);
      this.journal.logOf(culprit.site).surprises++;
    }
    this.run.abandon();
  }

  /** A value is going into an attribute. */
  willStore(value: unknown): void {
    const regret = this.#hindsight?.regretOverStoring(value, this);
    if (regret) this.startOver(...regret);
  }

  /** The run has come to its end. It may yet be given up here. */
  conclude(result: unknown): void {
    const regret = this.#hindsight?.regretOverEnding(result, this);
    if (regret) return this.giveUp(...regret);
    this.#repeats?.conclude(this.journal.logs);
    if (this.links) this.#repeats?.retire(this.journal.logs, true);
  }

  /** The transaction has failed, perhaps before its last run could tell which calls it repeated. */
  abort(): void {
    this.#repeats?.reportSuspects();
  }

  /** Another run takes over. It can wait for a pending call, unless that is tied to this run. */
  supersede(isTraced: boolean): void {
    this.#watch?.interrupt(isTraced);
    if (this === this.journal.latest) takeBackScratch(this.journal);
    if (this.links) this.#repeats?.retire(this.journal.logs, false);
  }

  frame(): Frame {
    const frame = this.run.currentFrame();
    return frame?.run === this.run ? frame : this.run.frame;
  }

  /** Makes the frame in which a closure runs when outside code calls it. */
  frameOf(callback: Callback, outer: Frame): Frame {
    const frame = this.run.frameFor(undefined, outer);
    (this.#callbacks ??= new Map()).set(frame, callback);
    return frame;
  }

  callbackOf(frame: Frame): Callback | undefined {
    return this.#callbacks && (frame.recording?.request.callback ?? this.#callbacks.get(frame));
  }

  #isOpaque(object: object): boolean {
    return this.journal.isTracked(object) || isService(object);
  }

  #readsClockAnew(): boolean {
    for (const { step } of this.frame().recording?.chain() ?? []) {
      if (step.kind === "region") step.invalidate(causes.uncopyable);
    }
    return this.run.number > 1 && this.journal.clock.takeReading(this.run.number);
  }

  /** Why a step that a reconciliation is to make is a repeat, if it is one. */
  #repeatAt({ site, kind, log }: Request, { step, cause }: Rejection): Cause | undefined {
    const repeat = this.#repeats?.causeAt(log, step, cause);
    const { clock } = this.journal;
    const matters = repeat && (log.isAwaited || kind === "atMostOnce" || clock.isTrying(site));
    if (!matters || !clock.reconsider(site, this.run.number)) return repeat;
    return giveUp(this.run);
  }

  /** The call went through in an earlier run, so the method's `catch` must not hear of a failure. */
  #refuse({ site, frame }: Request, cause: Cause): unknown {
    this.#isRefused = true;
    const error = this.run.refuse(site, cause.text);
    if (!site.awaited) throw error;
    return this.run.droppable(this.run.stop(frame), frame);
  }

  #announce(request: Request, cause: Cause | undefined): Promise<void> | void {
    const { site, log, kind, frame, options } = request;
    const isAtMostOnce = kind === "atMostOnce";
    const isCall = kind === "call" && log.isAwaited && !!(site.file || options?.uncompiled);
    if (!(isCall || isAtMostOnce) || !this.journal.keepsAnswers) return;
    // To hold back a call inside `atMostOnce` would give up the function that has been started.
    for (const { step } of frame.recording?.chain() ?? []) if (step.kind === "atMostOnce") return;
    const canWait = !!site.awaited && !frame.recording?.isCalling;
    const repeat = cause && repeatOf(site, cause);
    const wait = this.run.willCall({
      site,
      repeat,
      isAtMostOnce,
      canWait,
      canRead: request.canRead,
    });
    return canWait ? wait : undefined;
  }

  #make(request: Request, action: Action, verdict?: Rejection, repeat?: Cause): unknown {
    const { site, kind, log, inputs, frame } = request;
    const parent = frame.recording?.isOpen ? frame.recording.step : undefined;
    const step = new Step(site, kind, inputs, this.run.number, parent);
    if (request.isEnclosed) step.contexts = contextsOf(request);
    if (repeat) this.#repeats?.note(log, verdict?.step, repeat);
    if (verdict) {
      if (site.file && kind !== "onDiscard") this.journal.remade.push(site);
      // The trace of a step with a flaw is not whole, and may hide a change.
      const isUnsure = verdict.step?.flaw && request.snapshot?.drafts.size;
      step.isAdded = !repeat;
      step.cause = repeat ?? causes.arguments;
      step.isNews = !step.cause.isUnchanged || !!isUnsure;
    }

    if (!request.isComparable || !(log.hasRoom || request.mustBeRecorded)) {
      this.#omit(step, request);
      return action();
    }
    log.steps.push(step);
    if (parent) (parent.details().children ??= []).push(step);
    this.#visit(step, inputs);
    const recording = new Recording(step, request);
    this.#hindsight?.noteMade(recording);
    const result = recording.perform(action);
    if (!this.run.isProcedure || !step.isAsync) return result;
    (result as Promise<unknown>).catch(() => {});
    return giveUp(this.run);
  }

  /** A step is made that the journal has no room for. Nothing that it may change can be trusted. */
  #omit(step: Step, request: Request): void {
    const { kind, log, inputs, uses, snapshot } = request;
    log.charge(0, request.granted - request.allowance.left);
    (this.#repeats ??= new Repeats(this.run)).noteUnrecorded(log);
    if (kind !== "region") for (const { history } of uses) history.retire(causes.full);
    if (kind !== "region" && snapshot) this.journal.undoLog.isIncomplete = true;
    if (step.isNews) this.#link(step, inputs);
    this.#lastStep = undefined;
  }

  #keep(step: Step, { frame, inputs, log }: Request): void {
    this.hasShifted ||= log.isOutOfOrder(step);
    this.bookmark = step.visit;
    const parent = frame.recording?.isOpen ? frame.recording.step : undefined;
    if (parent) (parent.details().children ??= []).push(step);
    this.#hindsight?.noteKept(step, inputs);
    const keep = (each: Step): void => {
      this.#repeats?.noteKept(this.journal.logOf(each.site), each);
      this.#visit(each, each === step ? inputs : each.inputs);
      this.journal.reused++;
      const { uses = [], children = [], history } = each.detail ?? {};
      for (const changed of uses.length > 0 ? changedBy(uses) : []) this.progress.advance(changed);
      for (const child of children) keep(child);
      if (each !== step && history?.isLent) this.progress.advance(history);
    };
    keep(step);
  }

  #visit(step: Step, inputs: readonly unknown[]): void {
    step.run = this.run.number;
    step.visit = ++this.journal.visits;
    if (Variables.areUsedAt(step.site)) {
      this.variables ??= new Variables();
      step.follows ??= this.variables.writesBefore(step.site, inputs);
      this.variables.note(step, inputs);
    }
    if (step.isNews) this.#link(step, inputs);
  }

  #link(step: Step, inputs: readonly unknown[]): void {
    (this.links ??= new Links(this.journal)).add(step, inputs);
  }
}

/** Whether a step is one that a procedure cannot take, as something may come of it later. */
function mustWait({ site, kind, log, snapshot }: Request, verdict: Verdict | undefined): boolean {
  if (verdict && !verdict.cause) return verdict.step.isAsync && !site.resumes;
  if (kind !== "call") return kind === "atMostOnce";
  // A product, such as a stream, may keep the data that it is given, and no later run could use it.
  const last = log.steps.at(-1);
  const mayKeepData = !!snapshot && (!last || !!last.detail?.history);
  return log.isAwaited || mayKeepData || !!snapshot?.closures.size;
}
