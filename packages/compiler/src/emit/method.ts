// Rewrites the code of one member: into a procedure, or only as far as a plain class needs.
import { ts } from "ts-morph";
import type { Method } from "../front/classes.js";
import { eachChild } from "../front/syntax.js";
import type { ClassGraphs } from "../graph/class-graphs.js";
import { Context, type Plan } from "./context.js";
import { markFunction } from "./marks.js";
import { routeAccess, routeTest } from "./privates.js";
import { rewrite } from "./procedure.js";

export function compileMethod(method: Method, graphs: ClassGraphs, plan: Plan): void {
  const { code } = method;
  const { compiled } = graphs;
  const { output } = plan;
  for (const parameter of code.parameters) {
    rewrite(parameter, new Context(plan, compiled, code, undefined, rewrite));
  }
  const context = new Context(plan, compiled, code, graphs.of(method), rewrite);
  rewrite(code.body, context);
  if (context.prologue) {
    if (ts.isBlock(code.body)) output.text.prependLeft(code.body.getStart() + 1, context.prologue);
    else output.wrap(code.body, `{${context.prologue} return `, "; }");
  }
  if (code === (method.member as ts.Node)) return;
  const site = output.site(code, { text: "closure" });
  output.wrap(code, `${output.names.runtime}.enter().closure(${site}, `, ", () => [this])");
  markFunction(code, plan);
}

/** Leaves code as it was written, but for its `#names` and the functions that it makes. */
export function annotate(node: ts.Node, plan: Plan): void {
  if (ts.isClassLike(node)) return;
  eachChild(node, (child) => annotate(child, plan));
  if (ts.isPropertyAccessExpression(node)) routeAccess(node, plan);
  if (ts.isBinaryExpression(node)) routeTest(node, plan);
  markFunction(node, plan);
}
