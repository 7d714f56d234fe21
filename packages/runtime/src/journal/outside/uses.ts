// What a step does to the products that it is given.
import { isObject } from "../../values/stored.js";
import { causes } from "../causes.js";
import { Closure } from "../closure.js";
import { Counterparts } from "../data/counterparts.js";
import { Snapshot } from "../data/snapshot.js";
import type { Recording } from "../recording.js";
import { repeatOf } from "../repeats.js";
import type { Request } from "../request.js";
import type { Step } from "../step.js";
import { isLogCall, isReusable, isSpan, isStateless, watchState } from "./harmless.js";
import { changedBy, type History, type Use } from "./products.js";
import { markService, noteUse } from "./services.js";

/** Sorts the uses of a step that is being made into changes and others. */
export class Uses {
  /** Those that are changes only if the object turns out different. */
  readonly #watched: [Use, () => boolean][] = [];
  readonly #changed = new Set<History>();

  constructor(private readonly recording: Recording) {}

  begin(uses: readonly Use[]): void {
    const { request } = this.recording;
    const { kind, site, inputs } = request;
    for (const { history } of uses) history.lastUse = this.recording.step.visit;
    if (kind !== "call" || isLogCall(site.text, inputs[1])) return;
    noteUse(site.text, inputs);
    for (const use of uses) {
      const { object, history } = use;
      history.isKnown ||= object !== inputs[0] && object !== inputs[1] && !this.#isInReceiver();
      // Once a span's identity has gone into a request, another span would mean another request.
      const isPassedOn = inputs.includes(object, 2) || site.text.endsWith(".spanContext");
      if (isPassedOn && isSpan(object)) markService(object);
      else if (!leavesAsItIs(request, object)) {
        const isUnchanged = watchState(object);
        if (isUnchanged) this.#watched.push([use, isUnchanged]);
        else this.#noteChange(use);
      }
    }
  }

  returned(): void {
    for (const [use, isUnchanged] of this.#watched) if (!isUnchanged()) this.#noteChange(use);
  }

  /**
   * Waiting for a use of a product is waiting for the call that made it, and for those that made
   * its receiver and its arguments. One in its options, such as a model, is only a setting.
   */
  awaited(): void {
    if (this.recording.site.file) return this.#reportMakers();
    const { origins } = this.recording.replay.journal.products;
    const objects = new Set(this.recording.step.inputs);
    for (const object of objects) {
      const { history, parents = [] } = origins.get(object as object) ?? {};
      if (history) history.maker.request.log.isAwaited = true;
      for (const source of history?.maker.step.inputs ?? parents) objects.add(source);
    }
  }

  answered(): void {
    if (!this.recording.step.isAsync) return;
    for (const [use, isUnchanged] of this.#watched) {
      if (!use.isChange && !isUnchanged()) this.#noteChange(use);
    }
  }

  /** A wait that is new is no repeat, so it does not tell of a stream that was started again. */
  #reportMakers(): void {
    const { step, replay } = this.recording;
    for (const { maker, changes } of step.isAdded ? this.#changed : []) {
      const { site, cause, isAdded } = maker.step;
      const isUntold =
        !maker.request.log.isAwaited && !changes.some((it) => it !== step && it.isAsync);
      if (cause?.isUnchanged && !isAdded && isUntold) replay.run.repeated(repeatOf(site, cause));
    }
  }

  #isInReceiver(): boolean {
    return !this.recording.request.inputs.slice(2).some(isObject);
  }

  #noteChange(use: Use): void {
    const { recording } = this;
    const { history, position } = use;
    use.isChange = true;
    if (this.#changed.has(history)) return;
    this.#changed.add(history);
    // A change that shows late has no sure place among the uses that came meanwhile.
    const isLate = !recording.isCalling && history.lastUse > recording.step.visit;
    if (isLate || position !== history.changes.length) history.retire(causes.otherOrder);
    history.changes.push(recording.step);
    history.latest = recording;
    recording.replay.progress.advance(history);
  }
}

function leavesAsItIs({ inputs: [callee, receiver], replay }: Request, object: object): boolean {
  if (isReusable(object)) return true;
  const maker = replay.journal.products.origins.get(object)?.history?.maker.step;
  return (object === callee || object === receiver) && !!maker && isStateless(callee, maker);
}

/** A history whose objects are not as this run has left them, and so cannot be put to a new use. */
export function findUsedUp(request: Request): History | undefined {
  const { site, inputs, uses, kind } = request;
  if (uses.length === 0 || isLogCall(site.text, inputs[1])) return undefined;
  const isUsedUp = ({ history, object, position, retained }: Use): boolean => {
    if (position !== history.changes.length) return true;
    // A closure is no matter: calls of it go to its successor.
    const isData = (value: unknown): boolean => !Closure.of(value);
    const held = [...history.held].filter(isData);
    if (held.every((value) => retained.includes(value))) return false;
    // They hold an earlier run's data. That will do if it is equal, and is only to be looked at.
    if (leavesAsItIs(request, object)) return !isEqualData(held, retained.filter(isData));
    const onlyLooks = kind === "read" || history.maker.step.isAsync;
    return !onlyLooks || !isEqualData([...history.held], retained);
  };
  return uses.find(isUsedUp)?.history;
}

function isEqualData(olds: readonly unknown[], values: readonly unknown[]): boolean {
  const snapshot = new Snapshot({ left: Infinity }).add(olds);
  return snapshot.drafts.size === 0 && new Counterparts().match(olds, values, snapshot);
}

/** Notes what the objects that a step made or changed may have kept of its inputs. */
export function retainInputs(step: Step, request: Request, value: unknown, isReal: boolean): void {
  const { progress, journal } = request.replay;
  const { uses, history: own } = step.details();
  const retain = (history: History, values: readonly unknown[]): void => {
    const isOther = (each: unknown): boolean =>
      isObject(each) && !journal.products.historiesOf(each).includes(history);
    const kept = values.filter(isOther);
    progress.retain(history, kept);
    if (isReal) for (const each of kept) history.held.add(each);
  };
  if (step.kind === "read") {
    // A property of an opaque object may be a part of it.
    const parts = journal.isTracked(value) ? [] : [value];
    for (const history of journal.products.historiesOf(step.inputs[1] as object)) {
      retain(history, parts);
      progress.notePart(history, parts[0]);
    }
    return;
  }
  // Bytes are taken to be consumed, or feeding a hash would cost the square of its chunks.
  const lasting = request.data.filter((each) => !ArrayBuffer.isView(each));
  for (const history of changedBy(uses)) retain(history, lasting);
  if (own && !own.isLate) retain(own, request.data);
  if (own?.isLent) progress.advance(own);
}
