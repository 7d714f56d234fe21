// Two calls can share state that no variable shows. The runtime follows the links that it is sure
// of, and these are the same rules as far as the source can tell. The rest are only suspected.
//
//   await billing.setLine(draft, this.price);   // made again with the new price
//   await billing.finalize(draft);              // linked: the same receiver and argument
//   await billing.invoices.send(draft);         // suspected: the same client
import { ts } from "ts-morph";
import type { Scopes } from "../front/scopes.js";
import * as syntax from "../front/syntax.js";
import {
  argumentsOf,
  calleeOf,
  clientOf,
  isCall,
  isOnCollection,
  nameOf,
  receiverOf,
} from "./call-syntax.js";
import type { Call, OutsideCall } from "./ir.js";
import { asks, makes, writesFile } from "./verbs.js";

/** What the runtime will find to link `later` to `earlier`, in words. */
export function sureLink({ node: earlier }: OutsideCall, { node: later, awaited }: OutsideCall) {
  const shared = common(namesIn(earlier, later), namesIn(later, earlier));
  if (shared && writesFile(nameOf(earlier))) return `the file ${shared}`;
  const target = receiverOf(earlier) ?? calleeOf(earlier);
  if (!isSame(target, receiverOf(later) ?? calleeOf(later))) return undefined;
  if (shared) return `${syntax.excerpt(target)} and ${shared}`;
  const asksForState = argumentsOf(later).length === 0 && nameOf(later) !== nameOf(earlier);
  return asksForState && !awaited ? syntax.excerpt(target) : undefined;
}

/** A local that the method made and cannot copy. If one use is made again, so are all of them. */
export function sharedProduct(scopes: Scopes, a: Call, b: Call): string | undefined {
  const client = clientOf(a);
  if (!ts.isIdentifier(client) || !isSame(client, clientOf(b))) return undefined;
  const declaration = scopes.resolve(client)?.parent;
  if (!declaration || !syntax.enclosingFunction(declaration)) return undefined;
  const origin = ts.isVariableDeclaration(declaration)
    ? declaration.initializer && awaitedIn(declaration.initializer)
    : declaration.parent.parent;
  const isMade = origin && isCall(origin) && (ts.isNewExpression(origin) || makes(nameOf(origin)));
  return isMade ? client.text : undefined;
}

/** The client or the id that hints at a link. */
export function suspectedLink(scopes: Scopes, first: OutsideCall, second: OutsideCall) {
  const [earlier, later] = [first.node, second.node];
  const isForEffect = first.awaited || ts.isExpressionStatement(earlier.parent);
  if (!isForEffect || asks(nameOf(earlier)) || isOnCollection(scopes, earlier)) return undefined;
  const client = clientOf(earlier);
  // Two calls of one plain function do the same kind of thing, unless it is a client itself.
  const isClient = client !== calleeOf(earlier) || /^(fetch|axios)$/.test(nameOf(earlier));
  const sharesClient = isClient && isSame(client, clientOf(later));
  if (sharesClient && (second.awaited || asks(nameOf(lastInChain(later)))))
    return syntax.excerpt(client);
  if (!second.awaited) return undefined;

  const isOfThisCall = (name: ts.Expression): boolean => {
    const root = syntax.rootOf(name);
    const variable = ts.isIdentifier(root) ? scopes.resolve(root) : undefined;
    return syntax.isThis(root) || (!!variable && !!syntax.enclosingFunction(variable));
  };
  const idsOf = (call: Call): ts.Expression[] =>
    argumentsOf(call)
      .flatMap((argument) => partsOf(argument, (key) => key !== "signal"))
      .filter(isOfThisCall);
  return common(idsOf(earlier), idsOf(later));
}

/** The arguments by which the runtime may link a call to another. */
function namesIn(call: Call, other: Call): readonly ts.Expression[] {
  const args = argumentsOf(call).map(syntax.unwrap);
  if (isSame(calleeOf(call), calleeOf(other))) {
    const [first] = args;
    const isAlike = args.length === argumentsOf(other).length;
    // A literal there is a route or a statement, and names no one thing.
    return isAlike ? (first && !ts.isStringLiteralLike(first) ? [first] : []) : args;
  }
  return args.flatMap((argument) => partsOf(argument, (key) => /^(id|key|path)$|Id$/.test(key)));
}

/** An argument, or the values that it is written from. */
function partsOf(argument: ts.Expression, isWanted: (key: string) => boolean): ts.Expression[] {
  const node = syntax.unwrap(argument);
  const inner = (parts: readonly ts.Expression[]) => parts.flatMap((p) => partsOf(p, isWanted));
  if (ts.isArrayLiteralExpression(node)) return inner(node.elements);
  if (ts.isTemplateExpression(node)) {
    return [node, ...(isWanted("") ? inner(node.templateSpans.map((s) => s.expression)) : [])];
  }
  if (!ts.isObjectLiteralExpression(node)) return syntax.isClosure(node) ? [] : [node];
  return node.properties.flatMap((property) => {
    if (!property.name || !isWanted(property.name.getText())) return [];
    if (ts.isShorthandPropertyAssignment(property)) return [property.name];
    return ts.isPropertyAssignment(property) ? inner([property.initializer]) : [];
  });
}

function common(a: readonly ts.Expression[], b: readonly ts.Expression[]): string | undefined {
  const canName = (node: ts.Node): boolean =>
    ts.isIdentifier(node) ||
    syntax.isAccess(node) ||
    ts.isStringLiteralLike(node) ||
    ts.isTemplateExpression(node);
  const shared = a.find((one) => canName(one) && b.some((other) => isSame(one, other)));
  return shared && syntax.excerpt(shared);
}

function isSame(a: ts.Node, b: ts.Node): boolean {
  return syntax.excerpt(a) === syntax.excerpt(b);
}

function lastInChain(call: Call): Call {
  const next = call.parent.parent;
  return isCall(next) && receiverOf(next) === call ? lastInChain(next) : call;
}

function awaitedIn(expression: ts.Expression): ts.Expression {
  const node = syntax.unwrap(expression);
  return ts.isAwaitExpression(node) ? syntax.unwrap(node.expression) : node;
}
