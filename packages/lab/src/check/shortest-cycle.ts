import { entry } from "../entry.js";
import type { Lane, PrecedenceGraph } from "./precedence-graph.js";

/** No linear algorithm is known for the shortest cycle, so the search stops after this long. */
const MAX_STEPS = 20_000_000;

export interface Cycle {
  /** Each precedes the next, and the last precedes the first. */
  members: number[];
  /** False if the search ended before it had ruled out a shorter one. */
  shortest: boolean;
}

/**
 * Searches breadth-first from each transaction, among those before it in `order`: every cycle is
 * found from its last member. Few edges point back in that order, so most searches end at once.
 */
export function shortestCycle(graph: PrecedenceGraph, order: number[], onCycle: number): Cycle {
  const search = new Search(graph, order);
  let best = search.from(onCycle, Infinity, Infinity)!;
  let rank = 0;
  for (; rank < order.length && best.length > 2 && search.steps < MAX_STEPS; rank++) {
    best = search.from(order[rank]!, rank, best.length - 1) ?? best;
  }
  const first = best.indexOf(best.reduce((a, b) => Math.min(a, b)));
  return {
    members: [...best.slice(first), ...best.slice(0, first)],
    shortest: best.length === 2 || rank === order.length,
  };
}

class Search {
  steps = 0;
  readonly #ranks: Int32Array;
  readonly #lowestRanks = new Map<Lane, Int32Array>();

  constructor(
    private readonly graph: PrecedenceGraph,
    order: number[],
  ) {
    this.#ranks = new Int32Array(order.length);
    order.forEach((transaction, rank) => (this.#ranks[transaction] = rank));
  }

  /** The shortest cycle through `source` and transactions that rank below `bound`. */
  from(source: number, bound: number, maxLength: number): number[] | undefined {
    const parents = new Map([[source, source]]);
    const scanned = new Map<Lane, number>();
    let level = [source];
    for (let length = 2; length <= maxLength && level.length > 0; length++) {
      const next: number[] = [];
      for (const parent of level) {
        for (const { lane, from } of this.graph[parent]!) {
          const lowest = entry(this.#lowestRanks, lane, () => this.#lowestFromEach(lane));
          const end = scanned.get(lane) ?? lane.members.length;
          if (from < end) scanned.set(lane, from);
          for (let at = from; at < end && lowest[at]! < bound; at++) {
            const member = lane.members[at]!;
            this.steps++;
            if (this.#ranks[member]! >= bound || parents.has(member)) continue;
            parents.set(member, parent);
            if (this.#precedes(member, source)) return pathTo(member, parents);
            next.push(member);
          }
        }
      }
      level = next;
    }
    return undefined;
  }

  #precedes(from: number, to: number): boolean {
    const fans = this.graph[from]!;
    this.steps += fans.length;
    return fans.some((fan) => fan.lane.has(to, fan.from));
  }

  #lowestFromEach({ members }: Lane): Int32Array {
    const lowest = new Int32Array(members.length);
    let rank = this.#ranks.length;
    for (let at = members.length - 1; at >= 0; at--) {
      lowest[at] = rank = Math.min(rank, this.#ranks[members[at]!] ?? rank);
    }
    return lowest;
  }
}

function pathTo(last: number, parents: Map<number, number>): number[] {
  const path = [last];
  for (let at = last; parents.get(at) !== at; at = parents.get(at)!) path.push(parents.get(at)!);
  return path.reverse();
}
