import { ts } from "ts-morph";
import { mutators } from "../front/library.js";
import type { Source } from "../front/source.js";
import { collect, isAccess, isTarget, keyOf, rootOf } from "../front/syntax.js";
import type { ClassGraphs } from "../graph/class-graphs.js";
import type { Regions } from "../graph/regions.js";
import { emitClass } from "./class.js";
import { Output } from "./output.js";

export function emitModule(
  source: Source,
  graphs: readonly ClassGraphs[],
  regions: Regions,
): Output {
  const output = new Output(source);
  const classes = graphs.map(({ compiled }) => compiled);
  const mutated = classes
    .flatMap(({ node }) => collect(node, isAccess))
    .filter((access) => isTarget(access) || mutators.has(keyOf(access) ?? ""))
    .map(rootOf)
    .filter(ts.isIdentifier)
    .map(({ text }) => text);
  const usesOnDiscard = collect(source.file, ts.isCallExpression).some(
    ({ expression }) => source.reknitExport(expression) === "onDiscard",
  );
  const plan = { output, classes, regions, mutated: new Set(mutated), usesOnDiscard };
  // A class inside another's method goes first, since inner edits must precede outer ones.
  for (const each of graphs.toSorted((a, b) => a.compiled.node.end - b.compiled.node.end)) {
    emitClass(each, plan);
  }
  output.finish();
  return output;
}
