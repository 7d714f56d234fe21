// What makes a copy of an async method its reconciliation procedure: it does not wait, and it leaves
// out the steps that no attribute can reach.
//
//   const price = await quote(count);
//   const price = $.isSaved(site, count) ? $.saved : $.save(site, $.settled(quote(count)));
//
// The last part is for when an assumption fails, such as that `count` and `price` are primitives.
// The call then gives the answer that it gave before. A method that is not async is its own procedure.
import { ts } from "ts-morph";
import type { Method } from "../front/classes.js";
import type { Source } from "../front/source.js";
import { excerpt, isAsync } from "../front/syntax.js";
import { obstacleIn } from "../graph/exactness.js";
import type { Context } from "./context.js";
import type { Output } from "./output.js";

export function hasOwnProcedure(source: Source, method: Method): boolean {
  const isAsyncMethod = ts.isMethodDeclaration(method.code) && isAsync(method.code);
  return isAsyncMethod && !obstacleIn(source, method);
}

export function removeAsync({ code }: Method, output: Output): void {
  const modifiers = ts.getModifiers(code as ts.MethodDeclaration) ?? [];
  const keyword = modifiers.find(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword)!;
  output.replace(keyword.getStart(), keyword.end, "");
}

export function removeAwait(node: ts.AwaitExpression, context: Context): void {
  const { output } = context;
  output.replace(node.getStart(), node.expression.getStart(), `${context.$}.settled(`);
  output.text.appendLeft(node.end, ")");
}

/** The first run saves what the procedure is to find, so both have this. */
export function saveLocal(node: ts.Node, context: Context): void {
  const inputs = context.saved?.get(node);
  if (!inputs) return;
  const { output, $ } = context;
  const site = output.site(node, { text: excerpt(node) });
  const test = `${$}.isSaved(${[site, ...inputs].join(", ")})`;
  output.wrap(node, `${test} ? ${$}.saved : ${$}.save(${site}, `, ")");
}
