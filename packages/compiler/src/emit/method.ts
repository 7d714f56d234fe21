// Rewrites the code of one member: to run in a transaction, or only as far as a plain class needs.
import { ts } from "ts-morph";
import type { Method } from "../front/classes.js";
import { eachChild, isAsync } from "../front/syntax.js";
import type { ClassGraphs } from "../graph/class-graphs.js";
import { obstacleIn } from "../graph/exactness.js";
import { savedIn } from "../graph/saved-locals.js";
import { Context, type Plan } from "./context.js";
import { DirectAccess } from "./direct.js";
import { markFunction } from "./marks.js";
import { routeAccess, routeTest } from "./privates.js";
import { hasOwnProcedure } from "./procedures.js";
import { rewrite } from "./rewrite.js";

export function compileMethod(method: Method, graphs: ClassGraphs, plan: Plan): void {
  const { code } = method;
  const { compiled } = graphs;
  const { output, copy } = plan;
  for (const parameter of code.parameters) {
    rewrite(parameter, new Context(plan, compiled, code, undefined, rewrite));
  }
  const context = new Context(plan, compiled, code, graphs.of(method), rewrite);
  const hasProcedure = copy !== "in place" && hasOwnProcedure(output.source, method);
  if (hasProcedure) context.saved = savedIn(output.source, graphs, method, plan.regions);
  if (copy !== "in place" && DirectAccess.suits(code)) {
    context.direct = new DirectAccess(context, code);
  }
  rewrite(code.body, context);

  const { dispatcher, runtime } = output.names;
  const writesOutside = context.graph?.steps.some(({ outsideWrites }) => outsideWrites.length > 0);
  const notice = writesOutside ? ` ${context.$}.willWriteOutside();` : "";
  const mayWait = copy !== "procedure" && (isAsync(code) || obstacleIn(output.source, method));
  const entry = mayWait ? `enterAsync(${hasProcedure})` : context.isUsed ? "enter()" : undefined;
  const prologue =
    (entry ? ` const ${dispatcher} = ${runtime}.${entry};${notice}` : "") +
    (context.direct?.prologue ?? "");
  if (prologue) {
    if (ts.isBlock(code.body)) output.text.prependLeft(code.body.getStart() + 1, prologue);
    else output.wrap(code.body, `{${prologue} return `, "; }");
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
