// Removes the shared nodes that a commit has made unreachable, cycles included.
//
// Only a node that lost a holder can have become garbage. A search upward from it, through those
// who hold it, either comes to the root or has found nothing but garbage, so it costs what it
// frees. But the old tail of a queue is a long way from the head. So a second search goes downward
// at the same pace, and if it ends first, any holder that it did not meet settles the matter: were
// that holder garbage, it would be found from a node above, and its removal would bring us back.
import { linksIn } from "./links.js";
import { ABSENT, type Absent, ROOT, type Stored } from "./stored.js";
import type { Table } from "./table.js";

export interface Heap {
  /** The nodes that have lost a holder. */
  readonly released: Set<number>;
  node(id: number): Stored | Absent;
  /** Keyed by the ids of the nodes that link to it. */
  holdersOf(id: number): Table;
  /** Nothing else may link to these. Those that they link to are released. */
  remove(ids: ReadonlySet<number>): void;
}

export function reclaim(heap: Heap): void {
  const live = new Set([ROOT]);
  while (heap.released.size > 0) {
    const round = new Round(heap, live);
    for (const id of heap.released) round.judge(id);
    heap.released.clear();
    heap.remove(round.garbage);
  }
}

/** What is learned about the nodes between one removal and the next. */
class Round {
  readonly garbage = new Set<number>();
  /** Nodes that are live, or can wait for garbage above them to go. */
  readonly #spared = new Set<number>();

  constructor(
    private readonly heap: Heap,
    private readonly live: Set<number>,
  ) {}

  judge(id: number): void {
    if (this.garbage.has(id) || this.heap.node(id) === ABSENT) return;
    if (this.#isLive(id)) return;
    const above = new Set([id]);
    const below = new Set([id]);
    const descent = this.#descend(below);
    let hasDescended = false;
    for (const node of above) {
      for (const { key } of this.heap.holdersOf(node)) {
        const holder = key as number;
        if (this.#isLive(holder)) return void this.live.add(id);
        hasDescended ||= descent.next().done === true;
        const isOutside = hasDescended && !below.has(holder);
        if (isOutside || this.#spared.has(holder)) return void this.#spared.add(id);
        if (!this.garbage.has(holder)) above.add(holder);
      }
    }
    for (const node of above) this.garbage.add(node);
  }

  #isLive(id: number): boolean {
    return this.live.has(id) || this.heap.holdersOf(id).get(ROOT) !== ABSENT;
  }

  /** Adds what the nodes lead to, one link for each turn, and stops at those known to be live. */
  *#descend(nodes: Set<number>): Generator<void> {
    for (const node of nodes) {
      for (const target of linksIn(this.heap.node(node))) {
        if (!this.#isLive(target)) nodes.add(target);
        yield;
      }
    }
  }
}
