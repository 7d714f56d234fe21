// Decides which methods get a reconciliation procedure.
//
// The graph is exact for a method that does one thing at a time: it awaits each call where it makes
// it. With the answers at hand such a method need not wait, so its procedure is synchronous. Where
// two things can be under way at once, their order is part of the result, and takes the journal.
import { ts } from "ts-morph";
import { isContinuation } from "../front/awaits.js";
import type { Method } from "../front/classes.js";
import { libraryName } from "../front/library.js";
import { isReference } from "../front/scopes.js";
import type { Source } from "../front/source.js";
import * as syntax from "../front/syntax.js";
import { calleeOf, isCall } from "./call-syntax.js";
import { isRefCall } from "./callees.js";
import type { ClassGraphs } from "./class-graphs.js";
import type { Call } from "./ir.js";

/** What keeps a method from having a procedure. */
export interface Obstacle {
  readonly node: ts.Node;
  /** A predicate, such as "continues a promise". */
  readonly reason: string;
}

/** An obstacle in the method's own code. The runtime finds those in what it calls. */
export function obstacleIn(source: Source, { code }: Method): Obstacle | undefined {
  const reasonAt = (node: ts.Node): string | undefined => {
    if (ts.isAwaitExpression(node)) return reasonToAwait(source, syntax.unwrap(node.expression));
    if (isContinuation(node) && isCall(node.parent)) return "continues a promise";
    if (isReference(node) && libraryName(source.scopes, node) === "Promise") return "uses Promise";
    if (ts.isForOfStatement(node) && node.awaitModifier) return "has a for await loop";
    if (ts.isVariableDeclarationList(node) && node.flags & ts.NodeFlags.Using) return "has a using";
    if (ts.isFunctionLike(node) && syntax.isAsync(node)) {
      if (node !== code) return "makes an async function";
      if (code.asteriskToken) return "is an async generator";
    }
    if (!isCall(node) || !ts.isReturnStatement(syntax.rewrap(node).parent)) return undefined;
    if (!resumes(node, code)) return undefined;
    // A rejection would pass the `catch`, and a throw would not.
    const around = ts.findAncestor(node, (above) => above === code || ts.isTryStatement(above));
    return around === code ? undefined : "returns a call from inside a try, without awaiting it";
  };
  const [node] = syntax.collect(code, (each) => !!reasonAt(each), ts.isClassLike);
  return node && { node, reason: reasonAt(node)! };
}

function reasonToAwait(source: Source, operand: ts.Expression): string | undefined {
  if (!ts.isCallExpression(operand)) return "awaits something other than a call";
  if (operand.expression.kind === ts.SyntaxKind.ImportKeyword) return "awaits an import";
  const name = source.reknitExport(operand.expression);
  return name === "atMostOnce" || name === "separately" ? `awaits ${name}` : undefined;
}

/** Whether an async method goes on with a call's answer: it awaits the call, or returns it. */
export function resumes(call: ts.Node, code: ts.Node): boolean {
  const { parent } = syntax.rewrap(call);
  const isTaken = ts.isAwaitExpression(parent) || ts.isReturnStatement(parent);
  return isTaken && syntax.isAsync(code) && syntax.enclosingFunction(call) === code;
}

/** Whether a method, as far as the file shows, is over by the time that it returns. */
export function isBrief(source: Source, graphs: ClassGraphs, method: Method): boolean {
  const { compiled } = graphs;
  const joins = (call: Call, owner: Method): boolean =>
    isRefCall({ source, compiled, method: owner }, call) ||
    /^(separately|atMostOnce)$/.test(source.reknitExport(calleeOf(call)) ?? "");
  return [method, ...graphs.reach(method)].every(
    (each) =>
      !syntax.isAsync(each.code) &&
      !obstacleIn(source, each) &&
      !syntax.collect(each.code, isCall).some((call) => joins(call, each)) &&
      !mayReturnAnswer(each, graphs),
  );
}

/** Whether a method may pass on what an outside call gave it, which could be a promise. */
function mayReturnAnswer(method: Method, graphs: ClassGraphs): boolean {
  const { type } = method.code;
  if (type) return /Promise|\b(any|unknown)\b/.test(type.getText());
  const graph = graphs.of(method);
  return graph.steps.some((step) => {
    const value = ts.isReturnStatement(step.node) && step.node.expression;
    if (!value || ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value)) {
      return false;
    }
    const locals = step.reads.filter(({ root }) => root !== "this");
    return [step, ...graph.feeders(step, locals)].some(({ calls }) => calls.length > 0);
  });
}
