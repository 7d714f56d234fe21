import { isSameStored } from "../values/equality.js";
import { List } from "../values/list.js";
import type { Place } from "../values/path.js";
import { ABSENT, type Absent, isSameKey, type Key, type Stored } from "../values/stored.js";
import { Reserved, Table } from "../values/table.js";
import type { Draft } from "./draft.js";

/** What a run has seen of one stored element, and what it has put in its place. */
export class Cell implements Place {
  seen: "nothing" | "presence" | "value" = "nothing";
  /** What `stored` was opened as. It still counts as read after the cell is overwritten. */
  opened: unknown = ABSENT;
  child: Draft | undefined = undefined;
  /** Where the instance holds nothing under the key: its class's method, as compiled. */
  method: unknown = undefined;
  isWritten = false;
  value: unknown = undefined;
  /** For a table: whether the key was ever deleted, and its place among the writes. */
  wasDeleted = false;
  order = -1;

  constructor(
    readonly parent: Place | undefined,
    readonly isProperty: boolean,
    /** The key as code has it, and as it is stored: `ABSENT` if no stored key can be it. */
    readonly key: unknown,
    readonly storedKey: Key | Absent,
    public stored: Stored | Absent,
  ) {}

  open(value: unknown): void {
    this.opened = value;
    this.seen = "value";
  }

  /** Adds the places at which the element, being `now`, differs from what was read. */
  findStale(now: Stored | Absent, stale: (Place | undefined)[], place: Place = this): void {
    const { seen, stored, child } = this;
    if (seen === "nothing" || Object.is(now, stored)) return;
    if (child && isSameKind(child.base, now)) child.findStale(now, stale);
    else if (seen === "value" ? !isSameStored(stored, now) : now === ABSENT || stored === ABSENT) {
      stale.push(place);
    }
  }

  rebase(now: Stored | Absent): void {
    this.stored = now;
    this.child?.rebase(now as Table | List);
  }
}

export function isSameKind(base: Table | List, now: Stored | Absent): now is Table | List {
  if (base instanceof List) return now instanceof List;
  if (!(now instanceof Table) || now.kind !== base.kind) return false;
  return base.kind !== "instance" || isSameKey(base.get(Reserved.class), now.get(Reserved.class));
}
