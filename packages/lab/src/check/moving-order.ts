import type { Digraph } from "./digraph.js";

export interface Edge {
  from: number;
  to: number;
}

/**
 * A topological order of a graph to which edges are added, and from which those are taken again.
 * An edge moves only the nodes between its ends (Marchetti-Spaccamela, Nanni and Rohnert).
 */
export class MovingOrder<Added extends Edge> {
  /** Nodes visited or moved so far. */
  steps = 0;
  readonly #ranks: number[] = [];
  readonly #added = new Map<number, Set<Added>>();

  constructor(
    private readonly graph: Digraph,
    readonly nodes: number[],
  ) {
    nodes.forEach((node, rank) => (this.#ranks[node] = rank));
  }

  /** How far an edge points back. Zero if the order already keeps to it. */
  strain({ from, to }: Edge): number {
    return Math.max(this.#ranks[from]! - this.#ranks[to]! + 1, 0);
  }

  /** Adds an edge, unless it would close a cycle. Then it returns the added edges on that. */
  add(edge: Added): Added[] | undefined {
    if (this.strain(edge) > 0) {
      const { from, to } = edge;
      const reached = this.#reach(to, from);
      if (reached.has(from)) return pathOf(reached.get(from));
      const first = this.#ranks[to]!;
      const between = this.nodes.slice(first, this.#ranks[from]! + 1);
      const staying = between.filter((node) => !reached.has(node));
      staying.concat(between.filter((node) => reached.has(node))).forEach((node, offset) => {
        this.nodes[(this.#ranks[node] = first + offset)] = node;
      });
      this.steps += between.length;
    }
    this.#added.set(edge.from, (this.#added.get(edge.from) ?? new Set<Added>()).add(edge));
    return undefined;
  }

  remove(edge: Added): void {
    this.#added.get(edge.from)?.delete(edge);
  }

  /** What `start` leads to, as far as `goal`'s place, each by the fewest added edges. */
  #reach(start: number, goal: number): Map<number, Path<Added>> {
    const reached = new Map<number, Path<Added>>();
    const isNew = (node: number) => this.#ranks[node]! <= this.#ranks[goal]! && !reached.has(node);
    const entrances: [number, Path<Added>][] = [[start, undefined]];
    for (const [entrance, path] of entrances) {
      for (const stack = [entrance]; stack.length > 0 && !reached.has(goal);) {
        const node = stack.pop()!;
        this.steps++;
        if (!isNew(node)) continue;
        reached.set(node, path);
        for (const next of this.graph.successorsOf(node)) stack.push(next);
        for (const last of this.#added.get(node) ?? []) entrances.push([last.to, { last, path }]);
      }
    }
    return reached;
  }
}

type Path<Added> = { last: Added; path: Path<Added> } | undefined;

function pathOf<Added>(end: Path<Added>): Added[] {
  const edges: Added[] = [];
  for (let at = end; at; at = at.path) edges.push(at.last);
  return edges;
}
