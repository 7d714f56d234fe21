// Sorts calls as far as one file shows. The runtime sorts them again, by identity.
import { ts } from "ts-morph";
import { attributesOf, lineage, memberName } from "../front/classes.js";
import { asksTheWorld, isLibraryMethod, libraryName } from "../front/library.js";
import type { Variable } from "../front/scopes.js";
import { collect, isAccess, isClosure, isThis, keyOf, rootOf, unwrap } from "../front/syntax.js";
import { argumentsOf, calleeOf, clientOf, isCall, nameOf, receiverOf } from "./call-syntax.js";
import type { Surroundings } from "./footprint.js";
import type { Call } from "./ir.js";
import { isAwaited } from "./waits.js";

type Context = Pick<Surroundings, "source" | "compiled" | "method">;

/** Whether a call leaves the code that the compiler owns. */
export function isOutsideCall(context: Context, call: Call): boolean {
  const { source, method } = context;
  const callee = calleeOf(call);
  const library = libraryName(source.scopes, callee);
  if (library) return asksTheWorld(library, argumentsOf(call).length);
  if (source.reknitExport(callee)) {
    // Each of these is one outside call, whatever its function does.
    return /^(atMostOnce|separately)$/.test(source.reknitExport(callee)!);
  }
  if (ts.isThrowStatement(call.parent) || isRefCall(context, call)) return false;

  const root = rootOf(callee);
  const variable = source.scopes.local(root, method.code);
  if (ts.isIdentifier(root) && !variable) return true;
  if (/^(then|catch|finally)$/.test(nameOf(call)) || isClosure(root)) return false;
  const isMapping = /^(map|flatMap)$/.test(nameOf(call)) && !ts.isAwaitExpression(call.parent);
  if (isMapping) return false;
  // An attribute is data unless it is waited for, as a service is.
  if (isThis(root)) return isAttribute(context, clientOf(call)) && isAwaited(source.scopes, call);
  if (isAccess(callee)) {
    const isClient = ts.isAwaitExpression(call.parent) && !isThis(rootOf(clientOf(call)));
    return !isLibraryMethod(nameOf(call)) || isClient || isBuilder(context, call);
  }
  const declaration = variable?.parent;
  const value = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  return ![declaration, value].some((node) => node && isClosure(node));
}

/** Whether a call is made on a `Ref` or an object base, and so joins the transaction. */
export function isRefCall(context: Context, call: Call): boolean {
  const receiver = receiverOf(call);
  return receiver !== undefined && joins(context, receiver, new Set());
}

/** `db.insert(orders).values(row)`, whose last name an array has too. */
function isBuilder(context: Context, call: Call): boolean {
  const receiver = receiverOf(call);
  const isChained = receiver !== undefined && isCall(receiver) && isOutsideCall(context, receiver);
  return isChained && isAwaited(context.source.scopes, call);
}

/** Whether an expression comes from a `Ref` annotation, `refOf` or an object base. */
function joins(context: Context, expression: ts.Expression, seen: Set<ts.Node>): boolean {
  const { source } = context;
  const client = clientOf(expression);
  if (seen.has(client)) return false;
  seen.add(client);
  if (/^(open|refOf|later)$/.test(source.reknitExport(client) ?? "")) return true;
  if (isAccess(client)) return membersNamed(context, client).some(namesRef);
  if (!ts.isIdentifier(client) || libraryName(source.scopes, client)) {
    const parts = collect(expression, (node) => ts.isIdentifier(node) || isAccess(node));
    return parts.some((part) => joins(context, part as ts.Expression, seen));
  }

  const variable = source.scopes.resolve(client);
  if (!variable) return false;
  const declaration = ts.findAncestor(variable, isDeclaration);
  if (!declaration) return isUsedAsBase(context, variable);
  if (namesRef(declaration)) return true;
  const origin = originOf(declaration);
  if (origin && isThis(origin)) return membersNamed(context, client).some(namesRef);
  return origin !== undefined && joins(context, origin, seen);
}

function isDeclaration(node: ts.Node): node is ts.VariableDeclaration | ts.ParameterDeclaration {
  return ts.isVariableDeclaration(node) || ts.isParameter(node);
}

/** What a variable takes its value from: an initializer, or the list of a loop or of `map`. */
function originOf(declaration: ts.VariableDeclaration | ts.ParameterDeclaration) {
  const around = declaration.parent.parent;
  if (ts.isForOfStatement(around)) return around.expression;
  const isElement = ts.isParameter(declaration) && isCall(around) && nameOf(around) in [];
  return isElement
    ? receiverOf(around)
    : declaration.initializer && unwrap(declaration.initializer);
}

function namesRef(declaration: ts.Node): boolean {
  const { type, initializer } = declaration as ts.VariableDeclaration;
  const types = type ? [type] : initializer && isCall(initializer) && initializer.typeArguments;
  return (types || []).some((each) => /Refs?\b|\bObjectBase\b/.test(each.getText()));
}

/** An imported base shows itself by `base.ref(SomeClass, id)`. */
function isUsedAsBase({ source }: Context, variable: Variable): boolean {
  return source.scopes.references(variable, source.file).some(({ parent }) => {
    const call = parent.parent;
    const isCallee = ts.isCallExpression(call) && call.expression === parent;
    return isCallee && nameOf(call) === "ref" && call.arguments.length === 2;
  });
}

function membersNamed({ compiled }: Context, name: ts.Expression): ts.Node[] {
  const key = isAccess(name) ? keyOf(name) : name.getText();
  return lineage(compiled)
    .flatMap((each) => [...attributesOf(each), ...each.methods.map(({ member }) => member)])
    .filter((member) => memberName(member) === key);
}

/** An undeclared member may be a method that the class inherits from another file. */
export function isAttribute(context: Context, client: ts.Expression): boolean {
  return membersNamed(context, client).length > 0;
}

/** `refOf(this)` where nothing is called on it, as for `later`, or as a value in `where`. */
export function onlyNamesThis({ source }: Context, node: ts.Node): boolean {
  const isCallOf = (call: ts.Node, names: RegExp): call is ts.CallExpression =>
    ts.isCallExpression(call) && names.test(source.reknitExport(call.expression) ?? "");
  if (!isCallOf(node, /^refOf$/) || !node.arguments.every(isThis)) return false;
  return ts.isPropertyAssignment(node.parent) || isCallOf(node.parent, /^(later|idOf)$/);
}
