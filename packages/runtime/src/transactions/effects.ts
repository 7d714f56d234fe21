import { Closure } from "../journal/closure.js";
import type { Step } from "../journal/step.js";
import { tooLate } from "./failures.js";
import { currentFrame, type Frame } from "./frame.js";
import type { Run } from "./run.js";

type Effect = () => unknown;

/**
 * Starts `effect` once the running transaction has committed, with the values of the run that
 * committed. Outside a transaction, as in a unit test of a plain instance, it starts at once.
 */
export function afterCommit(effect: () => unknown): void {
  const frame = frameFor(effect, "afterCommit");
  if (!frame) return void effect();
  if (frame.ending) throw tooLate("afterCommit", frame.ending.method);
  const run = frame.run as Run;
  run.assertRunning("afterCommit");
  frame.recording?.noteEffect(effect);
  run.addEffect(effect);
}

/**
 * Starts `effect` if the work that registers it is thrown away: the transaction fails, or a
 * reconciliation replaces that work or no longer reaches it. Outside a transaction it does nothing.
 */
export function onDiscard(effect: () => unknown): void {
  const frame = frameFor(effect, "onDiscard");
  if (!frame) return;
  const { run, recording, ending } = frame;
  if (!run) {
    // The work outlived its transaction, as it does after a timeout.
    if (ending && !ending.hasCommitted) ending.home.monitor.start([effect], ending);
    return;
  }
  const closure = Closure.of(effect);
  const step = closure ? run.replay?.register(closure, effect) : recording?.step;
  run.transaction.discards.add(effect, run, step, closure !== undefined);
}

function frameFor(effect: unknown, name: string): Frame | undefined {
  if (typeof effect !== "function") throw new TypeError(`${name} needs a function.`);
  const frame = currentFrame();
  return frame?.isApart ? undefined : frame;
}

/** The `onDiscard` effects of all of a transaction's runs. */
export class Discards {
  readonly #entries = new Map<object, { effect: Effect; run: Run; step: Step | undefined }>();

  /** An effect lasts as long as its step is kept. One that is a step of its own is not doubled. */
  add(effect: Effect, run: Run, step: Step | undefined, isOwnStep: boolean): void {
    this.#entries.set(step && isOwnStep ? step : {}, { effect, run, step });
  }

  /** Those that are due when `winner` commits, or when nothing does. */
  droppedBy(winner: Run | undefined): Effect[] {
    return [...this.#entries.values()]
      .filter(({ run, step }) => !winner || (step ? step.run : run.number) !== winner.number)
      .map(({ effect }) => effect);
  }
}
