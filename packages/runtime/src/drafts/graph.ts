import { KeyedList } from "../values/keyed-list.js";
import { type Form, plainForms } from "../values/form.js";
import { type Address, Handle } from "../values/handle.js";
import { List } from "../values/list.js";
import { Names } from "../values/names.js";
import { pathOf, type Place } from "../values/path.js";
import { sharedNodesOf } from "../values/shared-nodes.js";
import {
  ABSENT,
  type Absent,
  isObject,
  type Key,
  Link,
  Named,
  ROOT,
  type Stored,
} from "../values/stored.js";
import { Reserved, Table } from "../values/table.js";
import { type Scope, thaw } from "../values/thaw.js";
import { Unopenable } from "../values/unopenable.js";
import { bindMethod } from "./bound-methods.js";
import { Cell } from "./cell.js";
import { CollectionDraft } from "./collection-draft.js";
import { type Draft, exposed, type Owner } from "./draft.js";
import { InstanceDraft, RootDraft } from "./instance-draft.js";
import { ListDraft } from "./list-draft.js";
import { ObjectDraft } from "./object-draft.js";
import { subjectAt } from "./refusals.js";
import { Sealer } from "./sealer.js";
import { upgradeInstance } from "./upgrade.js";

/** A shared node that the run has come to. Its key is its id. */
interface OpenNode {
  readonly key: number;
  readonly cell: Cell;
  readonly place: Place;
}

const none: readonly OpenNode[] = [];

/**
 * All the drafts of one object in one run. A shared node is opened once, by whichever path comes
 * first, so that its aliases meet in one draft and conflicts through them are exact.
 */
export class Graph {
  readonly root: RootDraft;
  #nodes: KeyedList<OpenNode> | undefined;
  /** The ids of those nodes, by what they were opened as. */
  #ids: Map<unknown, number> | undefined;

  constructor(
    readonly owner: Owner,
    readonly address: Address,
    base: Table,
    form: Form,
  ) {
    this.root = new RootDraft(this, base, form, address);
  }

  get names(): Names {
    return Names.of(this.address.home);
  }

  get openNodes(): readonly OpenNode[] {
    return this.#nodes?.items ?? none;
  }

  idOf(value: unknown): number | undefined {
    return value === this.root.facade ? ROOT : this.#ids?.get(value);
  }

  /** The paths at which `latest` differs from what was read. `*` is the object's set of keys. */
  findStale(latest: Table): string[] {
    const stale: (Place | undefined)[] = [];
    this.root.findStale(latest, stale);
    if (this.#nodes) {
      const nodes = sharedNodesOf(latest);
      for (const { key, cell, place } of this.#nodes.items)
        cell.findStale(nodes.get(key), stale, place);
    }
    return stale.map((place) => pathOf(place) || "*");
  }

  rebase(latest: Table): void {
    this.root.rebase(latest);
    if (!this.#nodes) return;
    const nodes = sharedNodesOf(latest);
    for (const { key, cell } of this.#nodes.items) cell.rebase(nodes.get(key));
  }

  /** The state to commit: the base itself if nothing has changed. Throws if it cannot be stored. */
  seal(): Table {
    const { root } = this;
    const sealer = new Sealer(this.address, this);
    return sealer.sealAll(root.base, root.facade, root);
  }

  /** An object can be a stored key only if it is shared, or has a name. */
  storedKeyOf(key: unknown): Key | Absent {
    if (typeof key === "symbol") return this.names.nameOf(key) ?? ABSENT;
    if (!isObject(key) || Handle.is(key)) return key as Key;
    const id = this.idOf(key);
    return id === undefined ? (this.names.nameOf(key) ?? ABSENT) : new Link(id);
  }

  /** What code has for a stored key. `holder` is the place of its table. */
  keyFor(key: Key, holder: Place | undefined): unknown {
    if (!(key instanceof Link || key instanceof Named)) return key;
    const place = { parent: holder, key, isProperty: false };
    return this.opening(place, () => this.#follow(key, place));
  }

  /** Works out what code gets for a cell's stored value. */
  open(cell: Cell, place: Place): void {
    const { stored } = cell;
    if (typeof stored !== "object") cell.open(stored);
    else if (stored instanceof Table) this.#openTable(cell, stored, place);
    else if (stored instanceof List) this.#adopt(cell, new ListDraft(this, stored, place));
    else if (stored === null || Handle.is(stored)) cell.open(stored);
    else this.#openWhole(cell, stored as Stored, place);
  }

  /** What cannot be opened fails the transaction: no `catch` may go on without it. */
  opening<T>(place: Place | undefined, open: () => T): T {
    try {
      return open();
    } catch (cause) {
      const error =
        cause instanceof Unopenable ? cause.about(subjectAt(place, this.address)) : cause;
      this.owner.fail(error);
      throw error;
    }
  }

  #openTable(cell: Cell, table: Table, place: Place): void {
    const { kind } = table;
    if (kind === "instance") this.#openInstance(cell, table, place);
    else if (kind === "map" || kind === "set") {
      this.#adopt(cell, new CollectionDraft(this, table, plainForms[kind], place));
    } else this.#adopt(cell, new ObjectDraft(this, table, plainForms[kind], place));
  }

  #openWhole(cell: Cell, stored: Stored, place: Place): void {
    const announce = (object: unknown): void => cell.open(object);
    announce(this.opening(place, () => thaw(stored, this.#scopeAt(place), announce)));
  }

  #openInstance(cell: Cell, table: Table, place: Place): void {
    const stamp = table.get(Reserved.class) as Named;
    this.opening(place, () => {
      const draft = new InstanceDraft(this, table, this.names.classOf(stamp), place);
      this.#adopt(cell, draft);
      upgradeInstance(draft, stamp);
    });
  }

  #adopt(cell: Cell, draft: Draft): void {
    cell.child = draft;
    cell.open(draft);
  }

  #follow(pointer: Link | Named, place: Place): unknown {
    if (pointer instanceof Named) return this.names.meaningOf(pointer);
    const { id } = pointer;
    if (id === ROOT) return this.root.facade;
    const nodes = (this.#nodes ??= new KeyedList());
    let cell = nodes.get(id)?.cell;
    if (!cell) {
      cell = new Cell(undefined, false, id, id, sharedNodesOf(this.root.base).get(id));
      nodes.add({ key: id, cell, place });
      if (cell.stored !== ABSENT) this.open(cell, place);
    }
    const node = exposed(cell.opened);
    if (!isObject(node)) {
      const message = "leads to a value that is missing, or that its own encoding holds.";
      throw new Unopenable(`${message} Restore the object from a backup.`);
    }
    (this.#ids ??= new Map()).set(node, id);
    return node;
  }

  #scopeAt(place: Place): Scope {
    return {
      follow: (pointer) => this.#follow(pointer, place),
      classOf: (stamp) => this.names.classOf(stamp),
      bind: bindMethod,
      noteUpgrade: () => this.owner.noteUpgrade(),
    };
  }
}
