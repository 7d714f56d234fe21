import type { Dependence, MethodAnalysis } from "@reknit/compiler";

/** The dependences of one kind between two steps. */
export interface Edge extends Omit<Dependence, "on"> {
  readonly on: string[];
}

export function edgesOf(method: MethodAnalysis): Edge[] {
  const edges = new Map<string, Edge>();
  for (const { from, to, kind, on } of method.dependences) {
    const key = `${from} ${to} ${kind}`;
    const edge = edges.get(key) ?? { from, to, kind, on: [] };
    if (on && !edge.on.includes(on)) edge.on.push(on);
    edges.set(key, edge);
  }
  return [...edges.values()];
}
