// A reconciliation reads the clock again, unless the reading went to an outside call, which would
// then repeat. Such a reading can be older than one that a rival has stored since.
//
//   const now = Date.now();
//   await charge(order, now);
//   this.idle += now - this.lastSeen;   // can be negative
import { ts } from "ts-morph";
import { isReference, type Scopes } from "../front/scopes.js";
import type { Source } from "../front/source.js";
import * as syntax from "../front/syntax.js";
import type { Aliases } from "./aliases.js";
import { clientOf, isCall, nameOf } from "./call-syntax.js";
import type { DependenceGraph } from "./dependence-graph.js";
import type { Writers } from "./forecast.js";
import type { OutsideCall, Step } from "./ir.js";
import { pathOf } from "./places.js";
import { computes } from "./verbs.js";

const reading = /^(new Date|(\w+\.)+now|dayjs|moment)\(\)$/;
const comparisons = ["<", "<=", ">", ">=", "-"];

/** Whether a call reads the clock, and a reconciliation should read it again. */
export function isReadAnew(scopes: Scopes, graph: DependenceGraph, call: ts.Node): boolean {
  if (!isReading(call) || isStopwatch(scopes, call)) return false;
  // A later reading that is kept would lie before this one.
  return graph.steps.every((step) =>
    step.calls.every(({ node }) => {
      const isLater = node.pos >= call.pos && syntax.contains(step.node, node);
      return !isLater || !isReading(node) || !isSent(graph, step, node);
    }),
  );
}

export function warnOfKeptClocks(
  source: Source,
  code: ts.Node,
  { aliases, graph, writersOf }: { aliases: Aliases; graph: DependenceGraph; writersOf: Writers },
): void {
  const attributeIn = (side: ts.Expression) =>
    [side, ...initializersIn(source.scopes, side)]
      .flatMap((value) => syntax.collect(value, ts.isPropertyAccessExpression))
      .flatMap((access) => aliases.places(access))
      .find((place) => place.root === "this" && writersOf(place).length > 0);

  for (const { name, initializer } of syntax.collect(code, ts.isVariableDeclaration)) {
    const call = initializer && syntax.collect(initializer, isReading)[0];
    if (!call || !ts.isIdentifier(name) || call.getStart() !== initializer.getStart()) continue;
    if (isReadAnew(source.scopes, graph, call)) continue;
    const uses = source.scopes.references(name, code);
    const isIn = (node: ts.Node): boolean => uses.some((use) => syntax.contains(node, use));

    for (const test of syntax.collect(code, isComparison)) {
      const [left, right] = [syntax.unwrap(test.left), syntax.unwrap(test.right)];
      const attribute = isIn(left) ? attributeIn(right) : isIn(right) && attributeIn(left);
      if (attribute && !source.accepts(syntax.spanOf(test))) {
        source.report("kept-clock", syntax.spanOf(test), name.text, pathOf(attribute));
      }
    }
  }
}

/** What the locals in an expression were declared with. */
function initializersIn(scopes: Scopes, expression: ts.Expression): ts.Expression[] {
  return syntax.collect(expression, isReference).flatMap((name) => {
    const declaration = scopes.resolve(name)?.parent;
    return (declaration && ts.isVariableDeclaration(declaration) && declaration.initializer) || [];
  });
}

function isReading(node: ts.Node): node is ts.CallExpression | ts.NewExpression {
  return isCall(node) && reading.test(node.getText());
}

function isComparison(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && comparisons.includes(node.operatorToken.getText());
}

function isSent(graph: DependenceGraph, origin: Step, call: ts.Node): boolean {
  const takesIt = (step: Step, { node, inputs }: OutsideCall): boolean =>
    syntax.contains(node, call)
      ? syntax.enclosingFunction(node) === syntax.enclosingFunction(call)
      : graph.likely.feeders(step, inputs).has(origin);
  return graph.steps.some((step) =>
    step.calls.some((other) => other.node !== call && hasEffect(other) && takesIt(step, other)),
  );
}

/** As opposed to `format(now)`, or to `daysBetween(now, this.since)`. */
function hasEffect({ node, inputs, awaited }: OutsideCall): boolean {
  if (awaited || ts.isExpressionStatement(node.parent)) return true;
  const isOnReading = syntax.collect(node, isReading).some((it) => clientOf(it) === clientOf(node));
  return !isOnReading && !computes(nameOf(node)) && inputs.every(({ root }) => root !== "this");
}

/** Whether a reading only times the method's own work, which a reconciliation does not do again. */
function isStopwatch(scopes: Scopes, call: ts.Node, checksPartners = true): boolean {
  const partners = comparandsOf(scopes, call);
  const isAlike = (partner: ts.Expression | undefined): boolean => {
    const other = partner && readingBehind(scopes, partner);
    return !!other && (!checksPartners || isStopwatch(scopes, other, false));
  };
  return partners.length > 0 && partners.every(isAlike);
}

/** What each use of a value is compared with, past a local and an added margin. */
function comparandsOf(scopes: Scopes, value: ts.Node): (ts.Expression | undefined)[] {
  const node = syntax.rewrap(value);
  const { parent } = node;
  if (isComparison(parent)) return [parent.left === node ? parent.right : parent.left];
  if (isSum(parent) && parent.left === node) return comparandsOf(scopes, parent);
  const scope = syntax.enclosingFunction(node);
  if (!scope || !ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) {
    return [undefined];
  }
  const uses = scopes.references(parent.name, scope).filter((use) => use.pos >= parent.end);
  return uses.flatMap((use) => comparandsOf(scopes, use));
}

function readingBehind(scopes: Scopes, expression: ts.Expression): ts.Node | undefined {
  const node = syntax.unwrap(expression);
  if (isSum(node)) return readingBehind(scopes, node.left);
  if (!ts.isIdentifier(node)) return isReading(node) ? node : undefined;
  const declaration = scopes.resolve(node)?.parent;
  const isEarlier = declaration && declaration.end <= node.pos;
  const value = isEarlier && ts.isVariableDeclaration(declaration) && declaration.initializer;
  return value && syntax.enclosingFunction(value) ? readingBehind(scopes, value) : undefined;
}

function isSum(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
}
