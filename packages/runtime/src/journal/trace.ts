import type { Change, Draft, Question } from "../drafts/draft.js";
import type { Event, Write } from "./step.js";

/** What a trace already says about one draft. */
class Notes {
  /** The keys whose values follow from earlier events. */
  readonly settled = new Set<unknown>();
  /** The last `set` of each key, while a later one may simply replace its value. */
  readonly lastSet = new Map<unknown, Write>();
  /** `"size"`, and each number of keys that was asked for. */
  readonly counted = new Set<unknown>();
  isChanged = false;
  isShifted = false;
  /** The keys that other code wrote while the step was waiting. */
  readonly disturbed = new Set<unknown>();
}

/** A step's events in order, without those that others imply. A loop's repeats cost nothing. */
export class Trace {
  readonly #events: Event[] = [];
  readonly #notes = new Map<Draft, Notes>();
  readonly #seen = new Set<Draft>();
  /** Whether some read can be checked only after repeating what came before it. */
  hasLateReads = false;

  /** Returns whether the read was news. */
  read(draft: Draft, question: Question, key: unknown, answer: unknown): boolean {
    this.#seen.add(draft);
    const notes = this.#notesOn(draft);
    const isKeyed = question === "get" || question === "has";
    if (isKeyed ? notes.settled.has(key) : notes.counted.has(key ?? question)) return false;
    if (question === "get") notes.settled.add(key);
    else if (!isKeyed) notes.counted.add(key ?? question);

    // An array's length is read before anything changes it.
    const isList = draft.base.kind === "list";
    const isLate = isKeyed
      ? notes.isShifted || notes.disturbed.has(key)
      : notes.disturbed.size > 0 || (notes.isChanged && !isList);
    if (isLate) this.barrier();
    this.#events.push({ kind: "read", draft, question, key, answer, early: !this.hasLateReads });
    return true;
  }

  /** Returns whether the write was news. */
  write(draft: Draft, change: Change, key: unknown, value: unknown): boolean {
    this.#seen.add(draft);
    const notes = this.#notesOn(draft);
    const last = change === "set" ? notes.lastSet.get(key) : undefined;
    if (last) {
      last.value = value;
      return false;
    }
    const event: Write = { kind: "write", draft, change, key, value };
    this.#events.push(event);
    notes.isChanged = true;
    if (draft.base.kind !== "list") notes.counted.clear();
    if (change === "set") notes.lastSet.set(key, event);
    else if (change === "delete") notes.lastSet.delete(key);
    else notes.lastSet.clear();
    if (change === "shift") {
      notes.isShifted = true;
      notes.settled.clear();
    } else if (change !== "resize") notes.settled.add(key);
    return true;
  }

  add(event: Event): void {
    this.#events.push(event);
  }

  knows(draft: Draft): boolean {
    return this.#seen.has(draft);
  }

  /** Compiled code runs that is no part of the step, and may change anything. */
  forget(): void {
    this.hasLateReads = true;
    this.#notes.clear();
  }

  /** Other code wrote to a draft while the step was waiting, so nothing about it is implied. */
  disturb(draft: Draft, change: Change, key: unknown): void {
    const notes = this.#notesOn(draft);
    for (const known of [notes.lastSet, notes.counted, notes.settled]) known.clear();
    notes.disturbed.add(key);
    notes.isShifted ||= change === "shift" || change === "resize";
    if (notes.isChanged) this.hasLateReads = true;
  }

  /** Ends a segment, and returns its events. Other code may run before the next. */
  take(): Event[] {
    for (const notes of this.#notes.values()) {
      for (const known of [notes.lastSet, notes.counted, notes.settled]) known.clear();
      if (notes.isChanged) this.hasLateReads = true;
    }
    return this.drain();
  }

  drain(): Event[] {
    return this.#events.splice(0);
  }

  /** From here on, no read can be checked before the step is played back. */
  barrier(): void {
    this.hasLateReads = true;
    for (const notes of this.#notes.values()) notes.lastSet.clear();
  }

  #notesOn(draft: Draft): Notes {
    let notes = this.#notes.get(draft);
    if (!notes) this.#notes.set(draft, (notes = new Notes()));
    return notes;
  }
}
