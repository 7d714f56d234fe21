// Graham and Barker's conflict set (Definition 8) and the slice it picks (Definition 15).
import type { AttributePath, Dependence, MethodAnalysis, PairAnalysis } from "./analysis.js";
import { overlaps, placeOf } from "./graph/places.js";

export function analysePair(first: MethodAnalysis, second: MethodAnalysis): PairAnalysis {
  const names = { first: first.name, second: second.name };
  if (first.writes.length === 0 || second.writes.length === 0) {
    return { ...names, outcome: "none", conflictSet: [], slice: [], guarded: [] };
  }
  const isStale = (read: AttributePath): boolean =>
    first.writes.some((write) => overlaps(placeOf(write), placeOf(read)));
  const conflictSet = second.criticalInputs.filter(isStale);
  const roots = second.steps
    .filter((step) => step.criticalInputs.some(isStale))
    .map(({ id }) => id);
  const slice = closure(second, roots, ["true"]);
  const guarded = closure(second, slice, ["true", "control"]).filter((id) => !slice.includes(id));
  const outcome = conflictSet.length > 0 ? "complex" : "simple";
  return { ...names, outcome, conflictSet, slice, guarded };
}

function closure(method: MethodAnalysis, roots: number[], kinds: Dependence["kind"][]): number[] {
  const reached = new Set(roots);
  const edges = method.dependences.filter(({ kind }) => kinds.includes(kind));
  for (const id of reached) for (const { from, to } of edges) if (from === id) reached.add(to);
  return [...reached].sort((a, b) => a - b);
}
