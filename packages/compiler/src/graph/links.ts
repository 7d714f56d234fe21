// Two calls can share state that no variable shows. The runtime follows the links that it is sure
// of, and these are the same rules as far as the source can tell. The rest are only suspected.
//
//   await billing.setLine(draft, this.price);   // made again with the new price
//   await billing.finalize(draft);              // linked: the same receiver and argument
//   await billing.invoices.send(draft);         // suspected: the same client
import { ts } from "ts-morph";
import { isAwaitedAtOnce } from "../front/awaits.js";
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
export function sureLink(scopes: Scopes, first: OutsideCall, second: OutsideCall) {
  const [{ node: earlier }, { node: later, awaited }] = [first, second];
  if (nameOf(earlier) === "enterWith") return "the async context";
  const shared = common(namesIn(earlier, later), namesIn(later, earlier));
  if (shared && writesFile(nameOf(earlier))) return `the file ${shared}`;
  const client = clientOf(earlier);
  const isQuery = !awaited && isLookup(later) && !isOnCollection(scopes, later);
  if (isQuery && isSame(client, clientOf(later))) return syntax.excerpt(client);
  const target = receiverOf(earlier) ?? calleeOf(earlier);
  if (!isSame(target, receiverOf(later) ?? calleeOf(later))) return undefined;
  if (shared) return `${syntax.excerpt(target)} and ${shared}`;
  const asksForState = argumentsOf(later).length === 0 && nameOf(later) !== nameOf(earlier);
  return asksForState && !awaited ? syntax.excerpt(target) : undefined;
}

/** A local that the method made and cannot copy. If one use is made again, so are all of them. */
export function sharedProduct(scopes: Scopes, earlier: Call, later: Call): string | undefined {
  const client = clientOf(later);
  // A call that is still pending sees what is done to its arguments, as to a body that streams.
  const isPending = !isAwaitedAtOnce(earlier) && ts.isExpressionStatement(later.parent);
  const used = [clientOf(earlier), ...(isPending ? argumentsOf(earlier) : [])];
  if (!ts.isIdentifier(client) || !used.some((each) => isSame(client, each))) return undefined;
  const declaration = scopes.resolve(client)?.parent;
  if (!declaration || !syntax.enclosingFunction(declaration)) return undefined;
  const origin = ts.isVariableDeclaration(declaration)
    ? declaration.initializer && awaitedIn(declaration.initializer)
    : declaration.parent.parent;
  const isMade = origin && isCall(origin) && (ts.isNewExpression(origin) || makes(nameOf(origin)));
  return isMade ? client.text : undefined;
}

/** Whether a call names a module's variable, or is of a function in this file that does. */
export function usesVariable(scopes: Scopes, call: Call, name: ts.Identifier): boolean {
  const variable = scopes.resolve(name);
  const client = clientOf(call);
  const declaration = ts.isIdentifier(client) ? scopes.resolve(client)?.parent : undefined;
  const isIn = (code?: ts.Node) => variable && code && scopes.references(variable, code).length > 0;
  return !!(isIn(call) || isIn(declaration));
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
  const last = lastInChain(later);
  const isAsking = asks(nameOf(last)) && !isLookup(last);
  if (sharesClient && (second.awaited || isAsking)) return syntax.excerpt(client);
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
    if (args.length !== argumentsOf(other).length) return args;
    // The first, and the parameters of a statement.
    const lists = args.slice(1).filter(ts.isArrayLiteralExpression);
    return [...args.slice(0, 1), ...lists.flatMap(({ elements }) => [...elements])];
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
    (ts.isNumericLiteral(node) && ts.isArrayLiteralExpression(node.parent)) ||
    ts.isTemplateExpression(node);
  const shared = a.find((one) => canName(one) && b.some((other) => isSame(one, other)));
  return shared && syntax.excerpt(shared);
}

function isSame(a: ts.Node, b: ts.Node): boolean {
  return syntax.excerpt(a) === syntax.excerpt(b);
}

function isLookup(call: Call): boolean {
  return receiverOf(call) !== undefined && /^(get|all|has|find\w*)$/.test(nameOf(call));
}

function lastInChain(call: Call): Call {
  const next = call.parent.parent;
  return isCall(next) && receiverOf(next) === call ? lastInChain(next) : call;
}

function awaitedIn(expression: ts.Expression): ts.Expression {
  const node = syntax.unwrap(expression);
  return ts.isAwaitExpression(node) ? syntax.unwrap(node.expression) : node;
}
