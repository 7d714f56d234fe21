// Tells the calls that a method waits for, which may be slow or paid for, from the cheap rest.
import { ts } from "ts-morph";
import { isCombinator, isContinuation, returnedFrom } from "../front/awaits.js";
import { boundNames, type Scopes } from "../front/scopes.js";
import * as syntax from "../front/syntax.js";
import {
  argumentsOf,
  calleeOf,
  clientOf,
  isCall,
  isOnCollection,
  isReport,
  nameOf,
} from "./call-syntax.js";
import { computes, holdsValues } from "./verbs.js";

/** Whether an expression's value ends up awaited: through a local, `then` or `Promise.all`. */
export function isAwaited(scopes: Scopes, expression: ts.Node, call = expression): boolean {
  const seen = new Set<ts.Node>();
  const usesOf = (name: ts.Node): ts.Node[] => {
    const variable = ts.isIdentifier(name) ? scopes.resolve(name) : undefined;
    const scope = variable && syntax.enclosingFunction(variable);
    return scope ? scopes.references(variable, scope) : [];
  };

  function follow(value: ts.Node): boolean {
    if (seen.has(value)) return false;
    seen.add(value);
    const node = syntax.rewrap(value);
    const { parent } = node;
    if (ts.isAwaitExpression(parent) || isCombinator(parent)) return true;
    if (ts.isForOfStatement(parent)) return parent.awaitModifier !== undefined;
    if (ts.isConditionalExpression(parent)) return parent.condition !== node && follow(parent);
    if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return follow(parent);
    if (syntax.isAccess(parent)) return isContinuation(parent) || isAwaitedPart(parent);
    if (ts.isVariableDeclaration(parent))
      return boundNames(parent.name).flatMap(usesOf).some(follow);
    if (syntax.isAssignment(parent)) return usesOf(parent.left).some(follow);
    if (isCall(parent) && nameOf(parent) === "push") return usesOf(clientOf(parent)).some(follow);

    const returner = returnedFrom(node);
    if (!returner) return false;
    const isPassedOn = syntax.isAsync(returner) || promises(returner) || !isCallback(returner);
    const isExpected = isPassedOn || follow(returner.parent);
    return isExpected && seemsAsynchronous(scopes, call, returner);
  }
  return follow(expression);
}

/** `await result.text`, or `for await (const piece of result.textStream)`. */
function isAwaitedPart({ parent }: syntax.Access): boolean {
  return ts.isAwaitExpression(parent) || (ts.isForOfStatement(parent) && !!parent.awaitModifier);
}

/** Whether the file somewhere awaits a call on a client, which is then no mere data. */
export function isAwaitedClient(client: ts.Expression): boolean {
  const { text } = client.getSourceFile();
  return [".", "("].some((next) => text.includes(`await ${client.getText()}${next}`));
}

/** `return save(x)` and `return format(x)` look alike, so this goes by what else the file shows. */
function seemsAsynchronous(scopes: Scopes, call: ts.Node, returner: ts.Node): boolean {
  if (!isCall(call) || argumentsOf(call).some(syntax.isAsync)) return true;
  if (ts.isNewExpression(call) || computes(nameOf(call)) || isReport(call)) return false;
  if (isOnCollection(scopes, call)) return false;
  const callee = syntax.unwrap(calleeOf(call));
  const declaration = ts.isIdentifier(callee) ? scopes.resolve(callee)?.parent : undefined;
  if (declaration && syntax.isClosure(declaration) && syntax.isAsync(declaration)) return true;

  const client = clientOf(call);
  const variable = ts.isIdentifier(client) ? scopes.resolve(client) : undefined;
  if (isAwaitedClient(client)) return true;
  const origin = variable && ts.findAncestor(variable, ts.isImportDeclaration);
  if (origin && holdsValues(origin.moduleSpecifier.getText().slice(1, -1))) return false;
  if (!syntax.isAsync(returner)) return promises(returner) || isCallback(returner);
  // An async function with nothing else to wait for, or a plain call of another module's.
  const isImported = ts.isIdentifier(client) && !(variable && syntax.enclosingFunction(variable));
  const waitsOtherwise = syntax.collect(returner, ts.isAwaitExpression).length > 0;
  return !waitsOtherwise || (isImported && syntax.rootOf(callee) === client);
}

function promises(code: ts.Node): boolean {
  return ts.isFunctionLike(code) && /^Promise</.test(code.type?.getText() ?? "");
}

function isCallback(code: ts.Node): boolean {
  return syntax.isClosure(code) && !ts.isPropertyDeclaration(code.parent);
}
