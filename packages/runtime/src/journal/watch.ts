// Sees who does what to the drafts and the local data that outside calls have been given.
import type { Change, Draft, Question, Tracer } from "../drafts/draft.js";
import { causes } from "./causes.js";
import type { Recording } from "./recording.js";
import type { Replay } from "./replay.js";
import type { Step } from "./step.js";

export class Watch implements Tracer {
  /** The first outside call to have read each draft. */
  readonly readers = new Map<Draft, Step>();
  /** The steps, made or kept, that were given a draft or a closure. */
  readonly #holders: Step[] = [];
  readonly #recordings: Recording[] = [];
  /** The pending calls that can reach the run's drafts or locals. */
  readonly #pending = new Set<Recording>();
  readonly #byObject = new Map<object, Set<Recording>>();
  /** For each draft, how many steps had begun when it was last written. */
  readonly #written = new Map<Draft, number>();

  constructor(private readonly replay: Replay) {}

  /** Outside code can now reach the run's drafts. */
  expose(step: Step, recording?: Recording): void {
    this.#holders.push(step);
    if (recording?.step.kind === "call") this.#recordings.push(recording);
    this.replay.run.trace(this);
  }

  /** Tells a recording of what others do, to the drafts and to these objects, until `release`. */
  follow(recording: Recording, objects: Iterable<object>, reachesRun: boolean): void {
    if (reachesRun) this.#pending.add(recording);
    for (const object of objects) {
      const followers = this.#byObject.get(object);
      if (followers) followers.add(recording);
      else this.#byObject.set(object, new Set([recording]));
    }
  }

  release(recording: Recording, objects: Iterable<object>): void {
    this.#pending.delete(recording);
    for (const object of objects) {
      const followers = this.#byObject.get(object);
      if (followers?.delete(recording) && followers.size === 0) this.#byObject.delete(object);
    }
  }

  asked(draft: Draft, question: Question, key: unknown, answer: unknown): void {
    const { run } = this.replay;
    const frame = run.currentFrame();
    if (frame?.run === run) return frame.recording?.noteRead(draft, question, key, answer);
    // A socket or a pool has lost the context, so any call that has the draft may be the reader.
    for (const recording of this.#recordings) {
      if (recording.transcript.has(draft)) recording.noteRead(draft, question, key, answer);
    }
  }

  changed(draft: Draft, change: Change, key: unknown, value: unknown): void {
    this.replay.willStore(value);
    const { recording } = this.replay.frame();
    this.#written.set(draft, this.replay.journal.visits);
    recording?.noteWrite(draft, change, key, value);
    for (const { transcript } of strangers(this.#pending, recording)) {
      transcript.disturb(draft, change, key);
    }
  }

  /** Tells the followers that had no hand in an object's change. Returns whether there were any. */
  touched(object: object, author: Recording | undefined): boolean {
    const others = strangers(this.#byObject.get(object), author);
    for (const follower of others) follower.transcript.touchedByOthers(object);
    return others.length > 0;
  }

  wasWrittenDuring(draft: Draft, { visit }: Step): boolean {
    return (this.#written.get(draft) ?? -1) >= visit;
  }

  /** Some step has put a draft aside, so none that could have can be kept. */
  invalidateHolders(): void {
    for (const step of this.#holders.splice(0)) {
      const { before, segments } = step.details();
      const hadDraft = before?.drafts.size || segments.some(({ after }) => after?.drafts.size);
      if (hadDraft) step.invalidate(causes.keptAttribute);
    }
  }

  /** The run is replaced. A pending call can go on reading its drafts, but cannot run its code. */
  interrupt(isTraced: boolean): void {
    for (const { step, transcript } of this.#pending) {
      const isTied = transcript.runsCode || (!isTraced && transcript.hasDrafts);
      if (isTied) step.invalidate(causes.interrupted);
    }
  }
}

function strangers(
  followers: Set<Recording> | undefined,
  author: Recording | undefined,
): Recording[] {
  if (!followers?.size) return [];
  const authors = [...(author?.chain() ?? [])];
  return [...followers].filter((follower) => !authors.includes(follower));
}
