import { Heap } from "../heap.js";

export interface Sorted {
  /** Every transaction: in topological order or, given cycles, with few edges pointing back. */
  order: number[];
  /** The same with the junctions. */
  nodes: number[];
  /** A transaction that lies on a cycle, if any does. */
  onCycle: number | null;
}

/**
 * A directed graph of transactions. Nodes past the last transaction are junctions, through which
 * m nodes reach n others with m + n edges.
 */
export class Digraph {
  readonly #successors: number[][];

  constructor(private readonly transactions: number) {
    this.#successors = Array.from({ length: transactions }, () => []);
  }

  junction(): number {
    return this.#successors.push([]) - 1;
  }

  add(from: number, to: number): void {
    if (from >= 0 && from !== to) this.#successors[from]!.push(to);
  }

  successorsOf(node: number): readonly number[] {
    return this.#successors[node]!;
  }

  /** Makes every source reach every target but itself. */
  connect(sources: number[], targets: number[]): void {
    if (sources.length === 0 || targets.length === 0) return;
    // A node on both sides would reach itself through a junction, so it serves as the junction.
    const wanted = new Set(targets);
    const hub = sources.find((source) => wanted.has(source)) ?? this.junction();
    for (const source of sources) this.add(source, hub);
    for (const target of targets) this.add(hub, target);
  }

  /** Kahn's algorithm, lowest transaction first. Where it is stuck, the lowest left goes next. */
  sort(): Sorted {
    const { transactions } = this;
    const waiting = new Int32Array(this.#successors.length);
    for (const targets of this.#successors) for (const target of targets) waiting[target]!++;
    const key = (node: number) => (node < transactions ? node : -1);
    const ready = new Heap<number>((a, b) => key(a) < key(b));
    waiting.forEach((count, node) => count === 0 && ready.push(node));

    const sorted: Sorted = { order: [], nodes: [], onCycle: null };
    let lowest = 0;
    while (sorted.order.length < transactions) {
      let node = ready.pop();
      if (node === undefined) {
        while (waiting[lowest]! <= 0) lowest++;
        sorted.onCycle ??= this.#cycleBehind(lowest, waiting);
        node = lowest;
        waiting[node] = 0;
      }
      sorted.nodes.push(node);
      if (node < transactions) sorted.order.push(node);
      for (const target of this.#successors[node]!) {
        if (--waiting[target]! === 0) ready.push(target);
      }
    }
    return sorted;
  }

  /** Every waiting node has a waiting predecessor, so a long enough walk back ends in a cycle. */
  #cycleBehind(node: number, waiting: Int32Array): number {
    const predecessors = new Int32Array(waiting.length);
    this.#successors.forEach((targets, source) => {
      if (waiting[source]! > 0) for (const target of targets) predecessors[target] = source;
    });
    for (let steps = 0; steps < waiting.length || node >= this.transactions; steps++) {
      node = predecessors[node]!;
    }
    return node;
  }
}
