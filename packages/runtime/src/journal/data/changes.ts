// What one run does to local objects: to those that it made, and to those that it inherits.
import { isObject } from "../../values/stored.js";
import type { Replay } from "../replay.js";
import type { Step } from "../step.js";
import { type Contents, isInstance } from "./contents.js";
import type { Recipient } from "./counterparts.js";

const none: readonly never[] = [];

export class Changes implements Recipient {
  /** Objects whose contents this run answers for, though an earlier run had the same ones. */
  #reused: WeakSet<object> | undefined;
  /** Objects that this run's outside calls have changed. */
  #altered: WeakSet<object> | undefined;
  /** By service, the data read from it that compiled code has changed. */
  #serviceData: Map<unknown, Set<object>> | undefined;

  constructor(private readonly replay: Replay) {}

  /** Compiled code, or a kept step, is about to change an object. Returns if it outlives the run. */
  willChange(object: unknown): boolean {
    if (!isObject(object)) return false;
    const { journal, run, watch } = this.replay;
    const { recording } = this.replay.frame();
    if (run.number > 1) this.reuse(object);
    watch.touched(object, recording);
    const group = journal.hasUndoLog ? journal.undoLog.groupOf(object) : undefined;
    if (!group) return false;
    journal.undoLog.willChange(group, object, run.number, recording?.step);
    if (group.source?.kind === "read") {
      const [, service] = group.source.inputs;
      const data = (this.#serviceData ??= new Map());
      data.set(service, (data.get(service) ?? new Set()).add(object));
    }
    return true;
  }

  /** A step has changed one of its inputs. */
  didChange(object: object, before: Contents, author: Step): void {
    const { journal, run } = this.replay;
    if (run.number > 1) (this.#altered ??= new WeakSet()).add(object);
    if (author.kind === "call" && !author.isAsync && journal.hasUndoLog) {
      journal.undoLog.didChange(object, before, author);
    }
  }

  serviceDataOf(inputs: readonly unknown[]): readonly unknown[] {
    const data = this.#serviceData;
    return data ? inputs.flatMap((input) => [...(data.get(input) ?? [])]) : none;
  }

  /** An answer is about to be handed out. If earlier runs changed it, that is undone first. */
  reclaim(answer: unknown): void {
    const { journal, run } = this.replay;
    if (!isObject(answer) || !journal.hasUndoLog) return;
    journal.undoLog.reclaim(answer, run.number, journal);
  }

  reuse(object: object): void {
    (this.#reused ??= new WeakSet()).add(object);
  }

  apart<T>(action: () => T): T {
    return this.replay.run.within(undefined, action);
  }

  shares(object: object): boolean {
    const { journal, run } = this.replay;
    return journal.hasUndoLog && journal.undoLog.isShared(object, run.number);
  }

  /**
   * Whether an input that both runs have is the outside world's, such as a client with a request
   * counter, and so is the same input whatever it holds.
   */
  isExternal(object: object, step: Step): boolean {
    if (this.#reused?.has(object)) return false;
    if (isInstance(object) && !this.#altered?.has(object)) return true;
    return step.details().segments.some(({ changed }) => changed.has(object));
  }
}
