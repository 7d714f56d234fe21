// A scan does a little work for each element that it reads or writes. To learn whether it is stale
// takes a look at each of those, which is more than to run it again. So a scan is no region.
//
//   for (const { item, count } of lines) this.stock[item].left -= count;
import { ts } from "ts-morph";
import type { Method } from "../front/classes.js";
import { iterators, libraryName } from "../front/library.js";
import type { Source } from "../front/source.js";
import * as syntax from "../front/syntax.js";
import { calleeOf, isCall, nameOf } from "./call-syntax.js";
import type { ClassGraphs } from "./class-graphs.js";
import type { Call, Step } from "./ir.js";
import { ANY } from "./places.js";

const CHEAP_METHODS = /^(get|set|has|add|delete|push|pop|at|values|keys|entries)$/;

export function isScan(
  node: ts.Node,
  method: Method,
  graphs: ClassGraphs,
  source: Source,
): boolean {
  const stepsIn = (part: ts.Node, owner: Method): Step[] =>
    graphs.of(owner).steps.filter((step) => syntax.contains(part, step.node));
  const around = graphs.of(method).steps.findLast((step) => syntax.contains(step.node, node));
  const steps = syntax.isLoop(node) || !around ? stepsIn(node, method) : [around];
  const called = graphs
    .reach(method)
    .filter((h) => steps.some((s) => s.helpers.includes(h.member)));
  const helpers = [...new Set(called.flatMap((helper) => [helper, ...graphs.reach(helper)]))];
  const allSteps = [...steps, ...helpers.flatMap((helper) => graphs.of(helper).steps)];
  if (allSteps.some(({ calls, outsideWrites }) => calls.length + outsideWrites.length > 0)) {
    return false;
  }
  if (helpers.some((helper) => graphs.reach(helper).includes(helper))) return false;

  const parts = [{ part: node, owner: method }].concat(
    helpers.map((owner) => ({ part: owner.code, owner })),
  );
  const isCheap = (call: Call): boolean => {
    const callee = calleeOf(call);
    const isHelper = syntax.isAccess(callee) && syntax.isThis(callee.expression);
    if (isHelper) return helpers.some(({ name }) => name === nameOf(call));
    const library = libraryName(source.scopes, callee);
    if (library || ts.isThrowStatement(call.parent))
      return /^(Math\.|Number\b|$)|Error$/.test(library ?? "");
    return isIteration(call) ? !/sort/i.test(nameOf(call)) : CHEAP_METHODS.test(nameOf(call));
  };
  // A getter of an outside object may do anything.
  const looksOutside = (part: ts.Node, { code }: Method): boolean =>
    syntax
      .collect(part, syntax.isAccess)
      .map(syntax.rootOf)
      .filter(ts.isIdentifier)
      .some((root) => !source.scopes.local(root, code) && !libraryName(source.scopes, root));
  const isFlat = ({ part, owner }: (typeof parts)[number]): boolean =>
    syntax.collect(part, isCall).every(isCheap) && !looksOutside(part, owner);
  if (!parts.every(isFlat)) return false;

  const loops = parts.flatMap(({ part, owner }) =>
    syntax.collect(part, repeats).map((loop) => ({ loop, owner })),
  );
  const [only, other] = loops.map(({ loop }) => loop);
  if (only && !other && (ts.isForOfStatement(only) || isIteration(only))) return true;
  const touchesElement = ({ reads, writes }: Step): boolean =>
    [...reads, ...writes].some(({ root, path }) => root === "this" && path.includes(ANY));
  return loops
    .filter(({ loop }) => syntax.collect(loop, repeats).length === 1)
    .every(({ loop, owner }) => stepsIn(loop, owner).some(touchesElement));
}

export function isIteration(node: ts.Node): boolean {
  if (!ts.isCallExpression(node) || !syntax.isAccess(node.expression)) return false;
  const name = syntax.keyOf(node.expression) ?? "";
  return (iterators.has(name) || name === "from") && node.arguments.some(syntax.isClosure);
}

function repeats(node: ts.Node): boolean {
  return syntax.isLoop(node) || isIteration(node);
}
