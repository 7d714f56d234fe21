// A step may be kept, and a later one that has to be made then shows that it should not have been:
//
//   const hash = createHash("sha1");   // kept: the very object that the first run used
//   hash.update(this.title);           // other data, but the hash has had the old title
//
// The run then starts over, without the first step and with all the others.
import { isStorable } from "../values/form.js";
import { isObject } from "../values/stored.js";
import { type Cause, causes } from "./causes.js";
import type { Closure } from "./closure.js";
import { Snapshot } from "./data/snapshot.js";
import { isLogCall } from "./outside/harmless.js";
import type { History } from "./outside/products.js";
import { findUsedUp } from "./outside/uses.js";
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
    return findWrapper(request) ?? this.#findSubscription(request);
  }

  /** What is done to a product in an attribute is no step, so each run must store its own. */
  regretOverStoring(value: unknown, replay: Replay): Regret | undefined {
    if (isObject(value)) this.#stored.push(value);
    return findInherited(value, replay);
  }

  /** What was stored may have gained a product since. A returned one must have had no further change. */
  regretOverEnding(result: unknown, replay: Replay): Regret | undefined {
    const isAhead = (history: History): boolean =>
      replay.progress.positionIn(history) < history.changes.length;
    return (
      findInherited(this.#stored, replay) ?? findUnfit(productsIn(result, replay), replay, isAhead)
    );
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
