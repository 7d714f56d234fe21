// A look at an absent id came before a creation or after a deletion, and does not say which. Such
// choices make Papadimitriou's polygraph, and ordering one is NP-complete. This search repairs one
// order: it chooses only for the looks that the order fails, and at a dead end takes back only the
// latest choice that is to blame (Ginsberg's dynamic backtracking).
import { entry } from "../entry.js";
import type { Digraph, Sorted } from "./digraph.js";
import type { Demand, Looks, Precedence } from "./looks.js";
import { MovingOrder } from "./moving-order.js";

/** The search gives up after this many steps, and this many more for each node. */
const MAX_STEPS = 20_000_000;
const STEPS_PER_NODE = 200;
/** Its replays may take those steps too, and this many times what the first took. */
const REPLAYS = 50;

/** A look that no order explains, and the edges of a cycle that trying to explain it closed. */
interface Phantom {
  transaction: number;
  id: string;
  contradiction: Precedence[];
}

interface Choice {
  demand: Demand;
  /** The option that is in the graph, and when it was put there. */
  taken?: { option: number; edges: Chosen[]; time: number };
  ruledOut: Map<number, Objection>;
}

type Chosen = Precedence & { choice: Choice };

/** Why an option cannot be taken for as long as the blamed choices stand. */
interface Objection {
  blamed: Set<Choice>;
  cycle: Precedence[];
}

/** An order of an acyclic graph that explains every look. `undefined` if the search gave up. */
export function searchOrder(
  graph: Digraph,
  { order: transactions, nodes }: Sorted,
  looks: Looks,
): { order: number[] } | Phantom | undefined {
  const search = new Search(new MovingOrder(graph, nodes));
  let limit: number | undefined;
  for (;;) {
    const order = nodes.filter((node) => node < transactions.length);
    const before = search.choicesMade;
    for (const demand of looks.replay(order)) {
      const phantom = search.meet(demand);
      if (phantom) return phantom;
      if (search.isExhausted) return undefined;
    }
    if (search.choicesMade === before) return { order };
    looks.steps += nodes.length;
    if (looks.steps > (limit ??= REPLAYS * looks.steps + MAX_STEPS)) return undefined;
  }
}

class Search {
  choicesMade = 0;
  readonly #choices = new Map<string, Choice>();
  /** For each choice, the objections that fall with it. */
  readonly #dependents = new Map<Choice, [Choice, number, Objection][]>();

  constructor(private readonly order: MovingOrder<Chosen>) {}

  get isExhausted(): boolean {
    return this.order.steps > MAX_STEPS + STEPS_PER_NODE * this.order.nodes.length;
  }

  meet(demand: Demand): Phantom | undefined {
    if (demand.options.some((option) => this.#strainOf(option) === 0)) return undefined;
    const open = [entry(this.#choices, demand.key, () => ({ demand, ruledOut: new Map() }))];
    while (open.length > 0 && !this.isExhausted) {
      const choice = open.at(-1)!;
      const objection = this.#choose(choice);
      if (!objection) {
        open.pop();
        continue;
      }
      const { blamed, cycle } = objection;
      if (blamed.size === 0) return { ...demand, contradiction: cycle };
      const latest = [...blamed].reduce((a, b) => (a.taken!.time > b.taken!.time ? a : b));
      blamed.delete(latest);
      this.#ruleOut(latest, this.#takeBack(latest), objection);
      open.push(latest);
    }
    return undefined;
  }

  /** Takes the option that moves the order least, or else tells what stands against them all. */
  #choose(choice: Choice): Objection | undefined {
    const { options } = choice.demand;
    const strains = options.map((option) => this.#strainOf(option));
    const ranked = [...options.keys()].sort((a, b) => strains[a]! - strains[b]!);
    this.order.steps += options.length;
    if (ranked.some((option) => !choice.ruledOut.has(option) && this.#take(choice, option))) {
      return undefined;
    }
    const objections = ranked.map((option) => choice.ruledOut.get(option)!);
    const blamed = new Set(objections.flatMap((objection) => [...objection.blamed]));
    this.order.steps += blamed.size;
    return { blamed, cycle: objections[0]!.cycle };
  }

  #take(choice: Choice, option: number): boolean {
    const edges = choice.demand.options[option]!.map((edge) => ({ ...edge, choice }));
    choice.taken = { option, edges, time: ++this.choicesMade };
    for (const edge of edges) {
      const path = this.order.add(edge);
      if (!path) continue;
      for (const added of edges) this.order.remove(added);
      choice.taken = undefined;
      const blamed = new Set(path.map((each) => each.choice));
      blamed.delete(choice);
      this.#ruleOut(choice, option, { blamed, cycle: [edge, ...path] });
      return false;
    }
    return true;
  }

  #takeBack(choice: Choice): number {
    const { option, edges } = choice.taken!;
    for (const edge of edges) this.order.remove(edge);
    choice.taken = undefined;
    for (const [{ ruledOut }, at, objection] of this.#dependents.get(choice) ?? []) {
      if (ruledOut.get(at) === objection) ruledOut.delete(at);
    }
    this.#dependents.delete(choice);
    return option;
  }

  #ruleOut(choice: Choice, option: number, objection: Objection): void {
    choice.ruledOut.set(option, objection);
    for (const other of objection.blamed) {
      entry(this.#dependents, other, () => []).push([choice, option, objection]);
    }
  }

  #strainOf(option: Precedence[]): number {
    return option.reduce((sum, edge) => sum + this.order.strain(edge), 0);
  }
}
