// The part of an object that is no tree. A node that stands in two places, on a cycle or deep in a
// chain has an id, and lies in one flat table. Beside it lies the way back: who links to it.
import { linkChanges } from "./links.js";
import { type Heap, reclaim } from "./reclaim.js";
import { ABSENT, type Absent, ROOT, type Stored } from "./stored.js";
import { Reserved, Table } from "./table.js";

const empty = Table.from("map", []);

function partOf(root: Table, name: "nodes" | "holders" | "lastId"): Stored | Absent {
  const shared = root.hasLinks ? root.get(Reserved.shared) : ABSENT;
  return shared instanceof Table ? shared.get(name) : ABSENT;
}

function tableOf(value: Stored | Absent): Table {
  return value instanceof Table ? value : empty;
}

/** An object's shared nodes, by id. */
export function sharedNodesOf(root: Table): Table {
  return tableOf(partOf(root, "nodes"));
}

export function lastIdOf(root: Table): number {
  const id = partOf(root, "lastId");
  return typeof id === "number" ? id : ROOT;
}

/**
 * Completes a new version of an object: `root` has its attributes, and `changed` the shared nodes
 * that are new or differ from those of `base`. Nodes that nothing leads to any more are left out.
 */
export function withSharedNodes(
  base: Table,
  root: Table,
  changed: Iterable<[number, Stored]>,
): Table {
  const heap = new SharedNodes(base);
  heap.relink(ROOT, base, root);
  for (const [id, node] of changed) heap.put(id, node);
  reclaim(heap);
  return heap.storeIn(root);
}

class SharedNodes implements Heap {
  readonly released = new Set<number>();
  #nodes: Table;
  /** For each node, the number of links to it from each node that has any. */
  #holders: Table;
  #lastId: number;

  constructor(private readonly base: Table) {
    this.#nodes = sharedNodesOf(base);
    this.#holders = tableOf(partOf(base, "holders"));
    this.#lastId = lastIdOf(base);
  }

  node(id: number): Stored | Absent {
    return this.#nodes.get(id);
  }

  holdersOf(id: number): Table {
    return tableOf(this.#holders.get(id));
  }

  put(id: number, node: Stored): void {
    this.relink(id, this.node(id), node);
    this.#nodes = this.#nodes.with(id, node);
    this.#lastId = Math.max(this.#lastId, id);
  }

  remove(ids: ReadonlySet<number>): void {
    for (const id of ids) this.#holders = this.#holders.without(id);
    for (const id of ids) {
      for (const [target, by] of linkChanges(this.node(id), ABSENT)) {
        if (!ids.has(target)) this.#count(target, id, by);
      }
      this.#nodes = this.#nodes.without(id);
    }
  }

  relink(holder: number, old: Stored | Absent, next: Stored): void {
    for (const [target, by] of linkChanges(old, next)) this.#count(target, holder, by);
  }

  storeIn(root: Table): Table {
    const isSame =
      this.#nodes === sharedNodesOf(this.base) &&
      this.#holders === tableOf(partOf(this.base, "holders"));
    if (isSame) return root;
    if (this.#nodes.size === 0) return root.without(Reserved.shared);
    const shared = Table.from("object", [
      { key: "lastId", value: this.#lastId },
      { key: "nodes", value: this.#nodes },
      { key: "holders", value: this.#holders },
    ]);
    return root.with(Reserved.shared, shared);
  }

  #count(target: number, holder: number, by: number): void {
    if (target === ROOT || by === 0) return;
    const holders = this.holdersOf(target);
    const before = holders.get(holder);
    const count = (before === ABSENT ? 0 : (before as number)) + by;
    const updated = count > 0 ? holders.with(holder, count) : holders.without(holder);
    this.#holders = this.#holders.with(target, updated);
    if (count === 0) this.released.add(target);
  }
}
