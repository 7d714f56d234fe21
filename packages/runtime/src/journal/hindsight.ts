// A step may be kept, and a later one that has to be made then shows that it should not have been:
//
//   const hash = createHash("sha1");   // kept: the very object that the first run used
//   hash.update(this.title);           // other data, but the hash has had the old title
//
// The run then starts over, without the first step and with all the others. That would cut off a
// call that is running its callbacks, so while one is made again, no cheap step is left to chance.
import { isStorable } from "../values/form.js";
import { isObject } from "../values/stored.js";
import { type Cause, causes } from "./causes.js";
import type { Closure } from "./closure.js";
import { Snapshot } from "./data/snapshot.js";
import { isLogCall } from "./outside/harmless.js";
import type { History } from "./outside/products.js";
import { findUsedUp } from "./outside/uses.js";
import type { Recording } from "./recording.js";
import type { Replay } from "./replay.js";
import type { Request } from "./request.js";
import type { Step } from "./step.js";

type Regret = readonly [Step, Cause];

/** What one reconciliation has kept, as far as a new step may have to take it back. */
export class Hindsight {
  /** The steps that registered a listener which other calls of the method may set off. */
  readonly #subscriptions: Step[] = [];
  /** By validator, the last call that it refused. Its `errors` may be a rival's by now. */
  readonly #failedChecks = new Map<unknown, Step>();
  /** The objects that the run has put into attributes. */
  readonly #stored: object[] = [];
  /** The calls with callbacks that the run has made anew, and that may not have answered. */
  readonly #calls: Recording[] = [];

  get hasCallAtStake(): boolean {
    while (this.#calls.at(-1)?.hasAnswered) this.#calls.pop();
    return this.#calls.length > 0;
  }

  noteMade(recording: Recording): void {
    if (runsCallbacks(recording.request)) this.#calls.push(recording);
  }

  noteKept(step: Step, [callee, receiver]: readonly unknown[]): void {
    if (step.detail?.isListening) this.#subscriptions.push(step);
    const isFailedCheck =
      step.kind === "call" && step.outcome === "returned" && step.value === false;
    if (isFailedCheck) this.#failedChecks.set(receiver ?? callee, step);
  }

  /** The kept step, if any, that has to be made for this one to be. */
  regretAt(request: Request): Regret | undefined {
    const { kind, site, inputs } = request;
    if (kind === "region") return undefined;
    const usedUp = findUsedUp(request);
    usedUp?.retire();
    if (usedUp) return [usedUp.maker.step, causes.usedUpObject];
    const check = kind === "read" && this.#failedChecks.get(inputs[1]);
    if (check) return [check, causes.findings];
    if (kind === "call") this.#failedChecks.delete(inputs[1] ?? inputs[0]);
    if (kind === "read" || kind === "onDiscard" || isLogCall(site.text, inputs[1]))
      return undefined;
    return findWrapper(request) ?? this.#findSubscription(request) ?? this.#findRisk(request);
  }

  /** What is done to a product in an attribute is no step, so each run must store its own. */
  regretOverStoring(value: unknown, replay: Replay): Regret | undefined {
    if (isObject(value)) this.#stored.push(value);
    return findInherited(value, replay);
  }

  /** What was stored may have gained a product since. A returned one must have had no further change. */
  regretOverEnding(result: unknown, replay: Replay): Regret | undefined {
    return (
      findInherited(this.#stored, replay) ??
      findUnfit(productsIn(result, replay), replay, (history) => isAhead(history, replay))
    );
  }

  /** The call's callbacks may put a kept product to another use than the earlier run went on to. */
  #findRisk(request: Request): Regret | undefined {
    const { replay, snapshot } = request;
    if (!replay.journal.hasProducts || !runsCallbacks(request) || this.hasCallAtStake) return;
    const closures = [...(snapshot?.closures ?? [])].map(({ facade }) => facade);
    const risks = [...new Snapshot({ left: Infinity }).open(closures, replay.isOpaque).opaques]
      .flatMap((product) => replay.journal.products.historiesOf(product))
      .filter((history) => history.isIn(replay.run.number) && !history.isUsedUp)
      .filter((history) => isAhead(history, replay) && isCheap(history));
    for (const history of risks) history.retire(causes.precaution);
    return risks[0] && [risks[0].maker.step, causes.precaution];
  }

  /** The call may be what sets a listener off, and the one that was registered may be gone. */
  #findSubscription({ replay }: Request): Regret | undefined {
    const isDue = ({ delivered, messages, holders = [] }: Closure): boolean =>
      delivered < messages ||
      holders.some(({ step }) => step.run !== replay.run.number && !step.isReplaced);
    const step = this.#subscriptions.find(({ detail }) => {
      return [...(detail?.before?.closures ?? [])].some(isDue);
    });
    return step && [step, causes.listener];
  }
}

/** Whether a step could be regretted if it were kept, and can be made again without a wait. */
export function isNeedlessRisk(step: Step, { log }: Request): boolean {
  if (step.isAsync || log.isAwaited || step.kind !== "call") return false;
  const { history, isListening } = step.detail ?? {};
  return history?.hasProducts ? isCheap(history) : !!isListening;
}

function runsCallbacks({ kind, log, snapshot }: Request): boolean {
  return kind === "call" && log.isAwaited && !!snapshot?.closures.size;
}

function isCheap({ maker, changes }: History): boolean {
  return !maker.request.log.isAwaited && [maker.step, ...changes].every(({ isAsync }) => !isAsync);
}

/** Whether the objects have had changes that this run has not come to. */
function isAhead(history: History, { progress }: Replay): boolean {
  return progress.positionIn(history) < history.changes.length;
}

/** A kept call that ran its callback under a lock or a limit is not there to guard a new call. */
function findWrapper({ callback, log }: Request): Regret | undefined {
  for (let at = callback; at && log.isAwaited; at = at.outer) {
    if (at.isUnguarded) return [at.sender, causes.callbackCall];
  }
  return undefined;
}

function productsIn(value: unknown, { journal, isOpaque }: Replay): object[] {
  if (!journal.hasProducts || !isObject(value)) return [];
  return [...new Snapshot({ left: Infinity }).add([value], isOpaque).opaques];
}

function findInherited(value: unknown, replay: Replay): Regret | undefined {
  const isInherited = ({ maker }: History): boolean => maker.step.madeIn < replay.run.number;
  return findUnfit(productsIn(value, replay).filter(isStorable), replay, isInherited);
}

/** The maker of the first product that this run has been given, and should not have been. */
function findUnfit(
  products: readonly object[],
  { journal, run }: Replay,
  isUnfit: (history: History) => boolean,
): Regret | undefined {
  const unfit = products
    .flatMap((product) => journal.products.historiesOf(product))
    .find((history) => history.isIn(run.number) && isUnfit(history));
  unfit?.retire();
  return unfit && [unfit.maker.step, causes.usedUpObject];
}
