// A draft is the working copy of one stored table or list. It holds only what was touched: a cell
// for each element read or written. Those cells are the transaction's exact read and write sets.
import { types } from "node:util";
import type { KeyedList } from "../values/keyed-list.js";
import type { Form } from "../values/form.js";
import type { Address } from "../values/handle.js";
import type { Integrity } from "../values/integrity.js";
import type { List } from "../values/list.js";
import type { Place } from "../values/path.js";
import { ABSENT, type Stored } from "../values/stored.js";
import type { Table } from "../values/table.js";
import { Cell } from "./cell.js";
import type { Graph } from "./graph.js";
import type { Sealer } from "./sealer.js";
import { strictly } from "./mirror.js";

/** Everything that code can learn from a draft, and everything that it can do to one. */
export type Question = "get" | "has" | "size" | "keys";
export type Change = "set" | "delete" | "resize" | "shift" | "restrict";

/** The run that a draft belongs to. */
export interface Owner {
  /** Set while outside code may be holding a draft, so that the journal must hear of each use. */
  readonly tracer: Tracer | undefined;
  willTouch(): void;
  willWrite(): void;
  /** Stored data was brought up to date. A read-only run may do that, and does not commit it. */
  noteUpgrade(): void;
  /** Stored data cannot be opened. The transaction ends, whoever catches the error. */
  fail(error: unknown): void;
}

export interface Tracer {
  asked(draft: Draft, question: Question, key: unknown, answer: unknown): void;
  changed(draft: Draft, change: Change, key: unknown, value: unknown): void;
}

/** The key under which a facade that is no proxy has its draft. */
export const DRAFT = Symbol("draft");

/** Set while `draftOf` questions a proxy, to the draft that has answered. */
let probed: Draft | null | undefined;

export function draftOf(value: unknown): Draft | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const draft = types.isProxy(value) ? probe(value) : (value as { [DRAFT]?: Draft })[DRAFT];
  return draft?.isExposed && draft.facade === value ? draft : undefined;
}

/** Another's proxy may throw or send a request when it is read, but few trap `isExtensible`. */
function probe(proxy: object): Draft | undefined {
  probed = null;
  try {
    Reflect.isExtensible(proxy);
    return probed ?? undefined;
  } catch {
    return undefined; // It has been revoked.
  } finally {
    probed = undefined;
  }
}

/** For the `isExtensible` trap: whether the question comes from `draftOf`. */
export function answersProbe(draft: object): boolean {
  if (probed === undefined) return false;
  probed = draft as Draft;
  return true;
}

/** What compiled code holds in place of a facade. */
export abstract class Holder {
  abstract readonly draft: Draft;
  abstract readonly facade: object;
  /** `facade[key]`, but it may give a holder where that gives a facade. */
  abstract get(key: unknown): unknown;
  /** `facade[key] = value`. */
  abstract set(key: unknown, value: unknown): void;
}

export function isHolder(value: unknown): value is Holder {
  return typeof value === "object" && value instanceof Holder;
}

/** What any code may have for a value that may be a holder. */
export function exposed(value: unknown): unknown {
  return isHolder(value) ? value.facade : value;
}

export type Cells = Pick<KeyedList<Cell>, "items" | "get" | "add">;

export abstract class Draft<Base extends Table | List = Table | List> extends Holder {
  /** Set on the draft of a whole versioned object. */
  declare readonly address?: Address;
  /** The number of the last pass of a sealer that came to it. */
  pass = 0;
  integrity: Integrity;
  readonly owner: Owner;
  protected abstract readonly cells: Cells;
  protected madeFacade: object | undefined = undefined;

  constructor(
    readonly graph: Graph,
    public base: Base,
    readonly form: Form,
    /** The way by which the run first came to it. */
    readonly place: Place | undefined,
  ) {
    super();
    this.owner = graph.owner;
    this.integrity = base.integrity;
  }

  get draft(): Draft {
    return this;
  }

  /** Something that behaves as the object, array, Map or Set, for code that cannot use a draft. */
  get facade(): object {
    return (this.madeFacade ??= this.makeFacade());
  }

  /** If not, nothing can have put it in a second place, or changed it behind its back. */
  get isExposed(): boolean {
    return this.madeFacade !== undefined;
  }

  get(key: unknown): unknown {
    return (this.facade as Record<string, unknown>)[key as string];
  }

  set(key: unknown, value: unknown): void {
    strictly(this, (holder: Record<string, unknown>) => (holder[key as string] = value));
  }

  /** Whether code could not tell the two apart, but by what is in them. */
  isLike(other: Draft): boolean {
    return (
      this.form.prototype === other.form.prototype &&
      this.address?.key === other.address?.key &&
      this.base.integrity === other.base.integrity
    );
  }

  ask(question: Question, key?: unknown): unknown {
    return exposed(this.consult(question, key));
  }

  change(change: Change, key?: unknown, value?: unknown): void {
    const { owner } = this;
    if (change === "restrict") {
      // Libraries freeze what they only read, so a read-only run may.
      this.integrity = value as Integrity;
      owner.noteUpgrade();
    } else {
      owner.willWrite();
      this.apply(change, key, value);
    }
    owner.tracer?.changed(this, change, key, value);
  }

  /** A change that belongs to opening stored data, and to no code that happens to be running. */
  upgrade(change: Change, key: unknown, value?: unknown): void {
    this.apply(change, key, value);
    this.owner.noteUpgrade();
  }

  /** Whether code has seen its size, its length or its keys. */
  abstract get sawShape(): boolean;

  get touched(): readonly Cell[] {
    return this.cells.items;
  }

  /** Adds the places at which `latest` differs from what was read. */
  findStale(latest: Base, stale: (Place | undefined)[]): void {
    if (latest === this.base) return;
    if (latest.integrity !== this.base.integrity) stale.push(this.place);
    for (const cell of this.cells.items) {
      if (cell.seen !== "nothing") cell.findStale(latest.get(cell.storedKey as number), stale);
    }
  }

  /** Simple reconciliation: moves the draft and its writes to a base where nothing is stale. */
  rebase(latest: Base): void {
    if (latest === this.base) return;
    this.base = latest;
    for (const cell of this.cells.items) cell.rebase(latest.get(cell.storedKey as number));
  }

  /** The base with the writes applied; the base itself if there are none. */
  abstract seal(sealer: Sealer): Stored;

  protected abstract makeFacade(): object;
  protected abstract answer(question: Question, key: unknown): unknown;
  protected abstract apply(change: Change, key: unknown, value: unknown): void;

  /** As `ask`, but it may give a holder. */
  protected consult(question: Question, key: unknown): unknown {
    const answer = this.answer(question, key);
    this.owner.tracer?.asked(this, question, key, exposed(answer));
    return answer;
  }

  protected cell(key: unknown): Cell {
    return this.cells.get(key) ?? this.addCell(key);
  }

  protected addCell(key: unknown): Cell {
    const { graph, base, place } = this;
    graph.owner.willTouch();
    const isPlain = typeof key === "string" || typeof key === "number";
    const storedKey = isPlain ? key : graph.storedKeyOf(key);
    const isProperty = base.kind !== "map" && base.kind !== "set";
    return this.cells.add(
      new Cell(place, isProperty, key, storedKey, base.get(storedKey as number)),
    );
  }

  protected read(cell: Cell): unknown {
    if (cell.isWritten) return cell.value;
    if (cell.seen !== "value") this.graph.open(cell, cell);
    return cell.opened;
  }

  protected isPresent(cell: Cell): boolean {
    if (cell.isWritten) return cell.value !== ABSENT;
    if (cell.seen === "nothing") cell.seen = "presence";
    return cell.stored !== ABSENT;
  }

  /** A place that stands for a part of the draft as a whole, such as its `size`. */
  protected placeOf(part: string): Place {
    return { parent: this.place, key: part, isProperty: true };
  }
}
