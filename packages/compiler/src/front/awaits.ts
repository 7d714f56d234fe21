import { ts } from "ts-morph";
import { enclosingFunction, isAccess, isAsync, keyOf, rewrap, rootOf } from "./syntax.js";

/** Whether an expression's value is awaited on the spot, so that any thenable will do for it. */
export function isAwaitedAtOnce(expression: ts.Node): boolean {
  const { parent } = rewrap(expression);
  if (ts.isAwaitExpression(parent)) return true;
  if (ts.isArrayLiteralExpression(parent)) return isCombinator(parent.parent);
  const returner = returnedFrom(expression);
  return returner !== undefined && isAsync(returner);
}

/** Whether all that happens to a value is that it is awaited, perhaps in a chain of `then`s. */
export function isSettled(expression: ts.Node): boolean {
  if (isAwaitedAtOnce(expression)) return true;
  const node = rewrap(expression);
  const call = node.parent.parent;
  if (isThen(call) && call.expression === node.parent) return isSettled(call);
  const returner = returnedFrom(node);
  return returner !== undefined && isThen(returner.parent);
}

/** Whether a node names a promise's `then`, `catch` or `finally`. */
export function isContinuation(node: ts.Node): boolean {
  return isAccess(node) && ["then", "catch", "finally"].includes(keyOf(node) ?? "");
}

/** With a second argument, `catch` is some library's own. */
function isThen(node: ts.Node | undefined): node is ts.CallExpression {
  if (!node || !ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) {
    return false;
  }
  const { text } = node.expression.name;
  return text === "then" || (["catch", "finally"].includes(text) && node.arguments.length === 1);
}

/** The function whose result an expression is. */
export function returnedFrom(expression: ts.Node): ts.Node | undefined {
  const node = rewrap(expression);
  if (ts.isArrowFunction(node.parent) && node.parent.body === node) return node.parent;
  return ts.isReturnStatement(node.parent) ? enclosingFunction(node) : undefined;
}

export function isCombinator(node: ts.Node): boolean {
  if (!ts.isCallExpression(node) || !isAccess(node.expression)) return false;
  const isKnown = ["all", "allSettled", "race", "any"].includes(keyOf(node.expression) ?? "");
  return isKnown && rootOf(node.expression).getText() === "Promise";
}
