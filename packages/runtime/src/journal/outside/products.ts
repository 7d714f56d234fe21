// A product is an opaque object that a step made: a hash, a Response, an iterator. It cannot be
// copied, so a reconciliation is handed the very one that an earlier run used. That is sound while
// it repeats the same changes in the same order, as the journal answers them. At the first that
// differs the object is used up, and the run starts over, now making it anew.
import { isObject } from "../../values/stored.js";
import { type Cause, causes } from "../causes.js";
import type { Snapshot } from "../data/snapshot.js";
import type { Recording } from "../recording.js";
import type { Step } from "../step.js";
import { isService } from "./services.js";

/** The life of the products of one step. */
export class History {
  readonly objects: object[] = [];
  /** The steps that may have changed them, in order. */
  readonly changes: Step[] = [];
  /** Other steps that would hand one out if they were kept. */
  readonly bearers: Step[] = [];
  /** The data that they were really given. A run that keeps the steps has its counterparts. */
  readonly held = new Set<unknown>();
  /** The last of its steps to begin, which answers for what the objects do by themselves. */
  latest: Recording;
  /** Whether any was given to a call as an argument, and so may be known to the outside world. */
  isKnown = false;
  /** Whether its maker only lent them to a callback, and took them back when it answered. */
  isLent = false;
  /** Whether its maker had answered already, and sent them to a callback later. */
  readonly isLate: boolean;
  isUsedUp = false;
  /** The place among all steps of the last one to be given them. */
  lastUse = 0;

  constructor(readonly maker: Recording) {
    this.latest = maker;
    this.isLate = !maker.isOpen;
  }

  get hasProducts(): boolean {
    return !this.objects.every(isService);
  }

  /** Whether a reconciliation has given them other data than an earlier run did. */
  get hasNews(): boolean {
    return this.maker.step.isNews || this.changes.some(({ isNews }) => isNews);
  }

  /** Whether a run has come by their maker. */
  isIn(run: number): boolean {
    return this.maker.step.run === run;
  }

  /** Whether a run that has these objects got them some other way, such as a module's variable. */
  isBypassedBy(run: number): boolean {
    return this.isUsedUp && !this.isIn(run) && this.bearers.every((step) => step.run !== run);
  }

  endLoan(): void {
    this.isLent = true;
    this.changes.push(this.maker.step);
  }

  /** Sees to it that no run is handed these objects again. */
  retire(cause: Cause = causes.usedUpObject): void {
    const retired = new Set<History>([this]);
    for (const history of retired) {
      if (history.isUsedUp) continue;
      history.isUsedUp = true;
      const { step: maker } = history.maker;
      for (const step of [maker, ...history.bearers]) step.invalidate(cause);
      // If the maker is a getter, making it again will show a service, whose uses still stand.
      const remade = maker.detail?.before ? [maker, ...history.changes] : [];
      for (const use of remade.flatMap(({ detail }) => detail?.uses ?? [])) {
        if (use.isChange && !isService(use.object)) retired.add(use.history);
      }
    }
  }
}

/** One step's dealing with a history. */
export interface Use {
  readonly history: History;
  /** An input that has that history, or came from an object that has. */
  readonly object: object;
  /** How many changes came before. */
  readonly position: number;
  /** The data that the objects had been given by then, and may have kept. */
  readonly retained: readonly unknown[];
  isChange: boolean;
}

/** Where an opaque object came from. A change to it may be a change to its parents too. */
export interface Origin {
  readonly history: History | undefined;
  readonly parents: readonly object[];
}

/** The opaque objects that a transaction's steps have answered with, services included. */
export class Products {
  readonly origins = new Map<object, Origin>();

  historiesOf(root: object): History[] {
    const histories: History[] = [];
    const objects = new Set([root]);
    for (const object of objects) {
      const origin = isService(object) ? undefined : this.origins.get(object);
      if (origin?.history) histories.push(origin.history);
      for (const parent of origin?.parents ?? []) objects.add(parent);
    }
    return histories;
  }
}

/** How far one run has come in each history. */
export class Progress {
  readonly #positions = new Map<History, number>();
  readonly #retained = new Map<History, Set<unknown>>();
  readonly #parts = new Map<History, Set<unknown>>();

  constructor(
    private readonly products: Products,
    private readonly run: number,
  ) {}

  /** The uses that a step with these inputs would be. Adds what they retain to the snapshot. */
  usesIn(snapshot: Snapshot, add: (values: readonly unknown[]) => void): Use[] {
    const uses: Use[] = [];
    for (const object of snapshot.opaques) {
      for (const history of this.products.historiesOf(object)) {
        // Starting over would only bring it the same objects again.
        if (history.isBypassedBy(this.run)) continue;
        const retained = this.retainedBy(history);
        uses.push({
          history,
          object,
          position: this.positionIn(history),
          retained,
          isChange: false,
        });
        add(retained);
      }
    }
    return uses;
  }

  /** Negative if this run has not come by the objects' maker. */
  positionIn(history: History): number {
    return this.#positions.get(history) ?? (history.isIn(this.run) ? 0 : -1);
  }

  retainedBy(history: History): unknown[] {
    return [...(this.#retained.get(history) ?? [])];
  }

  /** Whether a recorded use still counts: its object may have turned out to be a service. */
  applies({ object, history }: Use): boolean {
    return this.products.historiesOf(object).includes(history);
  }

  /** Notes that this run has come past one more change. */
  advance(history: History): void {
    this.#positions.set(history, Math.max(0, this.positionIn(history)) + 1);
  }

  /** Notes data that was read from a history's objects. To change it is to change them. */
  notePart(history: History, part: unknown): void {
    if (!isObject(part)) return;
    this.#parts.set(history, (this.#parts.get(history) ?? new Set()).add(part));
  }

  /** What this run has made of the objects that a pending call lends to its callbacks. */
  handiworkOn({ detail, isAsync }: Step): unknown[] {
    const history = isAsync && !detail?.history?.isLate ? detail?.history : undefined;
    return history ? [this.positionIn(history), ...(this.#parts.get(history) ?? [])] : [];
  }

  /** Notes that a step, made or kept, may have left data with a history's objects. */
  retain(history: History, values: readonly unknown[]): void {
    let retained = this.#retained.get(history);
    if (!retained) this.#retained.set(history, (retained = new Set()));
    for (const value of values) if (isObject(value)) retained.add(value);
  }
}

/** The histories that a step changes, each once. */
export function changedBy(uses: readonly Use[]): Set<History> {
  return new Set(uses.filter(({ isChange }) => isChange).map(({ history }) => history));
}
