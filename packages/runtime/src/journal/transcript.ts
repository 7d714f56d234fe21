// Writes down what a step does to the transaction, as a list of segments.
import type { Change, Draft, Question } from "../drafts/draft.js";
import { isObject } from "../values/stored.js";
import { causes } from "./causes.js";
import { Closure } from "./closure.js";
import { type Contents, contentsOf, isSameContents, overlap } from "./data/contents.js";
import { type Exclusion, Snapshot } from "./data/snapshot.js";
import type { Recording } from "./recording.js";
import type { Boundary, Event, Segment } from "./step.js";
import { Trace } from "./trace.js";

/** Each boundary looks again at all the shared data. A long stream stops that after so many. */
const OBJECT_VISITS = 20_000;
/** An object of at most this many values is read again each time that other code has changed it. */
const SMALL = 256;
const unchanged: ReadonlyMap<object, Contents> = new Map();

export class Transcript {
  /** The messages that have had no reply. */
  unreplied = 0;
  #trace: Trace | undefined;
  /** The last snapshot of all that it shares, and what smaller ones have seen since. */
  #whole: Snapshot | undefined;
  #parts: Map<object, Contents> | undefined;
  #drafts: Set<Draft> | undefined;
  /** The objects that other code has changed, with what that left in them, if it is known. */
  #touched: Map<object, Contents | undefined> | undefined;
  #visitsLeft = OBJECT_VISITS;
  #isOpened = false;

  constructor(private readonly recording: Recording) {
    this.#isOpened = recording.step.kind !== "call" && recording.step.kind !== "read";
  }

  /** Whether the step has had no dealings with the transaction. */
  get isEmpty(): boolean {
    return !this.#before && !this.#trace && !this.recording.step.detail?.segments.length;
  }

  get hasLateReads(): boolean {
    return this.#trace?.hasLateReads ?? false;
  }

  /** Whether compiled code is running, or may run, as a part of the step. */
  get runsCode(): boolean {
    return this.#isOpened || this.unreplied > 0;
  }

  get hasDrafts(): boolean {
    return !!(this.#before?.drafts.size || this.#drafts?.size);
  }

  /** The local objects that it shares with the transaction. */
  *objects(): Iterable<object> {
    yield* this.#before?.contents.keys() ?? [];
    yield* this.#whole?.contents.keys() ?? [];
  }

  has(draft: Draft): boolean {
    return !!(this.#before?.drafts.has(draft) || this.#drafts?.has(draft));
  }

  hasLookedAt(draft: Draft): boolean {
    return this.#trace?.knows(draft) ?? false;
  }

  /** Adds to the inputs what the step has found by way of them. */
  addInputs(values: readonly unknown[]): Snapshot {
    const { step, request } = this.recording;
    const before = (step.details().before ??= new Snapshot(request.allowance));
    this.#isOpened ||= values.some((value) => Closure.of(value));
    return before.open(values, request.replay.isOpaque);
  }

  touchedByOthers(object: object): void {
    const touched = (this.#touched ??= new Map());
    const isNoted = touched.has(object) && !touched.get(object);
    touched.set(object, undefined);
    if (isNoted || (this.#known(object)?.length ?? 0) > SMALL) return;
    // If the step gets in before this, its change goes unrecorded, and a playback finds that out.
    queueMicrotask(() => {
      const contents = touched.has(object) ? contentsOf(object) : undefined;
      if (contents && contents.length <= SMALL) touched.set(object, contents);
    });
  }

  read(draft: Draft, question: Question, key: unknown, answer: unknown): void {
    const { step, isOpen, replay } = this.recording;
    const trace = this.#traceOf(draft);
    const late = trace && !isOpen ? this.#lateSegment(trace) : undefined;
    if (late && replay.watch.wasWrittenDuring(draft, step)) trace?.barrier();
    if (trace && !trace.read(draft, question, key, answer)) return;
    if (trace) this.#spend(100);
    late?.events.push(...(trace?.drain() ?? []));
    // What it finds in a draft is one more input. Even a step with a flaw must know its drafts.
    if (isObject(answer)) this.addInputs(question === "keys" ? (answer as unknown[]) : [answer]);
  }

  write(draft: Draft, change: Change, key: unknown, value: unknown): void {
    if (!this.recording.isOpen) this.recording.step.invalidate(causes.lateWrite);
    if (this.#traceOf(draft)?.write(draft, change, key, value)) this.#spend(100);
  }

  /** Code that is no part of the step wrote to a draft. */
  disturb(draft: Draft, change: Change, key: unknown): void {
    (this.#trace ??= new Trace()).disturb(draft, change, key);
  }

  effect(effect: () => unknown): void {
    if (!this.recording.isOpen) this.recording.step.invalidate(causes.lateWrite);
    this.#traceOf(undefined)?.add({ kind: "effect", effect });
  }

  /** Ends a segment, at which `values` pass between outside code and the transaction. */
  cut(end: Boundary, values: readonly unknown[], isExcluded: Exclusion, order = 0): Segment {
    const { step, isOpen, request } = this.recording;
    const events = this.#trace?.take() ?? [];
    const isWhole = end.kind === "answer" || (isOpen && this.#visitsLeft > 0);
    const after = new Snapshot(request.allowance);
    if (isWhole) this.#addShared(after);
    after.add([...values, ...writtenIn(events)], (object, contents) => {
      return !this.#known(object) && isExcluded(object, contents);
    });
    const changed = this.#ownChanges(after, end, order > 0);
    this.#check(after);
    const isFromOutside = step.kind === "call" && end.kind === "answer";
    if (isFromOutside && [...after.drafts].some((draft) => !this.has(draft))) this.#notePutAside();
    this.#remember(after, isWhole);
    // Compiled code is about to run, and may change any attribute.
    if (end.kind === "message") (this.#trace ??= new Trace()).forget();

    const segment = { events, end, after, changed, order, duration: this.#elapsed(order) };
    step.details().segments.push(segment);
    return segment;
  }

  get #before(): Snapshot | undefined {
    return this.recording.step.detail?.before;
  }

  #known(object: object): Contents | undefined {
    const { contents } = this.#whole ?? {};
    return this.#parts?.get(object) ?? contents?.get(object) ?? this.#before?.contents.get(object);
  }

  #addShared(after: Snapshot): void {
    const { isOpaque } = this.recording.replay;
    const objects = [...this.objects()];
    if (this.#isOpened) after.open(objects.filter(Closure.of), isOpaque);
    after.add(objects, (object) => !this.#known(object) && isOpaque(object));
    this.#visitsLeft -= objects.length;
  }

  /** The objects that are different from before, but for those that other code had a hand in. */
  #ownChanges(after: Snapshot, end: Boundary, hasWaited: boolean): ReadonlyMap<object, Contents> {
    const { recording } = this;
    let changed: Map<object, Contents> | undefined;
    for (const [object, contents] of after.contents) {
      const old = this.#known(object);
      if (!old) continue;
      if (isSameContents(old, contents)) after.contents.set(object, old);
      else if (end.kind !== "reply" || end.isAsync) {
        const closure = Closure.of(object);
        const isContested =
          recording.noteChanged(object, old) ||
          (closure?.write && !closure.site.sole) ||
          (!recording.isOpen && this.#before?.has(object));
        const found = this.#touched?.has(object) ? this.#touched.get(object) : old;
        const isOwn = found && !isSameContents(found, contents) && !(isContested && hasWaited);
        if (isOwn) (changed ??= new Map()).set(object, found);
      }
    }
    // What a smaller snapshot has passed over is still to be accounted for.
    for (const [object] of this.#touched ?? [])
      if (after.has(object)) this.#touched?.delete(object);
    // A callback may have seen a change whose place among the messages is not known.
    if (this.#parts && [...(changed?.keys() ?? [])].some((it) => this.#before?.has(it))) {
      recording.step.invalidate(causes.changedMeanwhile);
    }
    return changed ?? unchanged;
  }

  #check(after: Snapshot): void {
    const { step } = this.recording;
    const before = this.#before;
    // A closure made inside the step would go on using this run's locals.
    for (const closure of after.closures) {
      if (!before?.closures.has(closure)) step.invalidate(causes.uncopyable);
    }
    // A copy of a new view of given bytes would not be a view of them.
    for (const view of after.bytes) {
      const isNew = !this.#known(view) && before?.bytes.some((given) => overlap(view, given));
      if (isNew) step.invalidate(causes.uncopyable);
    }
    this.#spend(200);
  }

  #remember(after: Snapshot, isWhole: boolean): void {
    for (const draft of after.drafts) (this.#drafts ??= new Set()).add(draft);
    if (isWhole) this.#whole = after;
    else this.#parts ??= new Map();
    if (this.#parts) for (const [object, now] of after.contents) this.#parts.set(object, now);
  }

  /** Where reads go that come after the answer, as those of a request that is built later do. */
  #lateSegment(trace: Trace): Segment {
    const { step, replay } = this.recording;
    const { segments } = step.details();
    const last = segments.at(-1);
    if (last?.end.kind === "reads" && last.order === replay.journal.arrivals) return last;
    trace.take();
    const order = ++replay.journal.arrivals;
    const end = { kind: "reads" } as const;
    segments.push({ events: [], end, after: undefined, changed: unchanged, order, duration: 0 });
    step.detail?.wake?.();
    return segments.at(-1) as Segment;
  }

  #elapsed(order: number): number {
    return order > 0 ? this.recording.elapsed : 0;
  }

  /** The trace, if the step can still be kept after dealing with a draft or the transaction. */
  #traceOf(draft: Draft | undefined): Trace | undefined {
    if (draft && !this.has(draft)) this.#notePutAside();
    return this.recording.step.flaw ? undefined : (this.#trace ??= new Trace());
  }

  /** The step has a draft that it was not given. If an earlier step kept that, neither can stand. */
  #notePutAside(): void {
    const { step, replay } = this.recording;
    step.invalidate(causes.keptAttribute);
    // What compiled code made, such as an iterator over an attribute, is the likelier source.
    const isExplained = ![...(this.#before?.opaques ?? [])].every(replay.isOpaque);
    if (!isExplained) replay.watch.invalidateHolders();
  }

  #spend(bytes: number): void {
    const { request, step } = this.recording;
    if ((request.allowance.left -= bytes) < 0) step.invalidate(causes.full);
  }
}

function writtenIn(events: readonly Event[]): unknown[] {
  return events.flatMap((event) => (event.kind === "write" ? [event.key, event.value] : []));
}
