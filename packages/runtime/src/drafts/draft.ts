// A draft is the working copy of one stored table or list. It holds only what was touched: a cell
// for each element read or written. Those cells are the transaction's exact read and write sets.
import { KeyedList } from "../values/keyed-list.js";
import { isSameStored } from "../values/equality.js";
import type { Address } from "../values/handle.js";
import type { List } from "../values/list.js";
import { extendPath } from "../values/path.js";
import type { Sealer } from "./sealer.js";
import { ABSENT, type Absent, Atom, type Stored, StoredNode } from "../values/stored.js";
import type { Table } from "../values/table.js";
import { thaw } from "../values/thaw.js";

/** Everything that code can learn from a draft, and everything that it can do to one. */
export type Question = "get" | "has" | "size" | "keys";
export type Change = "set" | "delete" | "resize" | "shift";

/** The run that a draft belongs to. */
export interface Owner {
  /** Set while outside code may be holding a draft, so that the journal must hear of each use. */
  readonly tracer: Tracer | undefined;
  draft(base: Table | List): Draft;
  willTouch(): void;
  willWrite(): void;
}

export interface Tracer {
  asked(draft: Draft, question: Question, key: unknown, answer: unknown): void;
  changed(draft: Draft, change: Change, key: unknown, value: unknown): void;
}

export class Cell {
  seen: "nothing" | "presence" | "value" = "nothing";
  /** What `stored` was handed out as. It still counts as read after the cell is overwritten. */
  opened: unknown = undefined;
  child: Draft | undefined = undefined;
  isWritten = false;
  value: unknown = undefined;
  /** For a table: whether the key was ever deleted, and its place among the writes. */
  wasDeleted = false;
  order = -1;

  constructor(
    readonly key: unknown,
    public stored: Stored | Absent,
  ) {}
}

export const DRAFT = Symbol("draft");

export function draftOf(value: unknown): Draft | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const draft: unknown = (value as { [DRAFT]?: unknown })[DRAFT];
  return draft instanceof Draft && draft.facade === value ? draft : undefined;
}

export abstract class Draft<Base extends Table | List = Table | List> {
  /** What user code holds: something that behaves as the object, array, Map or Set. */
  abstract readonly facade: object;
  /** Set on the draft of a whole versioned object. */
  declare readonly address?: Address;
  protected readonly cells = new KeyedList<Cell>();

  constructor(
    readonly owner: Owner,
    public base: Base,
  ) {}

  ask(question: Question, key?: unknown): unknown {
    const answer = this.answer(question, key);
    this.owner.tracer?.asked(this, question, key, answer);
    return answer;
  }

  change(change: Change, key?: unknown, value?: unknown): void {
    this.owner.willWrite();
    this.apply(change, key, value);
    this.owner.tracer?.changed(this, change, key, value);
  }

  /** Adds the paths at which `latest` differs from what was read. */
  findStale(latest: Base, path: string, stale: string[]): void {
    if (latest === this.base) return;
    const isProperty = latest.kind !== "map" && latest.kind !== "set";
    for (const { key, seen, stored, child } of this.cells.items) {
      if (seen === "nothing") continue;
      const now = latest.get(key as number);
      if (Object.is(now, stored)) continue;
      if (child && now instanceof StoredNode && (now as Table).kind === child.base.kind) {
        child.findStale(now as Table | List, extendPath(path, key, isProperty), stale);
      } else if (
        seen === "value" ? !isSameStored(stored, now) : now === ABSENT || stored === ABSENT
      ) {
        stale.push(extendPath(path, key, isProperty));
      }
    }
  }

  /** Simple reconciliation: moves the draft and its writes to a base where nothing is stale. */
  rebase(latest: Base): void {
    if (latest === this.base) return;
    this.base = latest;
    for (const cell of this.cells.items) {
      cell.stored = latest.get(cell.key as number);
      cell.child?.rebase(cell.stored as Table | List);
    }
  }

  /** The base with the writes applied; the base itself if there are none. */
  abstract seal(sealer: Sealer): Stored;

  protected abstract answer(question: Question, key: unknown): unknown;
  protected abstract apply(change: Change, key: unknown, value: unknown): void;

  protected cell(key: unknown): Cell {
    const cell = this.cells.get(key);
    if (cell) return cell;
    this.owner.willTouch();
    return this.cells.add(new Cell(key, this.base.get(key as number)));
  }

  protected read(cell: Cell): unknown {
    if (cell.isWritten) return cell.value;
    if (cell.seen !== "value") {
      const { stored } = cell;
      if (stored instanceof Atom) cell.opened = thaw(stored);
      else if (stored instanceof StoredNode) {
        cell.child = this.owner.draft(stored as Table | List);
        cell.opened = cell.child.facade;
      } else cell.opened = stored;
      cell.seen = "value";
    }
    return cell.opened;
  }

  protected isPresent(cell: Cell): boolean {
    if (cell.isWritten) return cell.value !== ABSENT;
    if (cell.seen === "nothing") cell.seen = "presence";
    return cell.stored !== ABSENT;
  }

  /** What an element that was only read has become, through changes made inside it. */
  protected resealed({ key, seen, stored, opened }: Cell, sealer: Sealer): Stored | Absent {
    if (seen !== "value" || !(stored instanceof StoredNode)) return stored;
    const sealed = sealer.seal(this.facade, key, opened);
    return stored instanceof Atom && isSameStored(stored, sealed) ? stored : sealed;
  }
}
