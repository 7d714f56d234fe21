// Warns of code that is right on one instance in one process, and not on a stored object.
//
//   secrets.set(this, key)                 each call has another `this`
//   this.state === IDLE                    the attribute holds a copy, unless IDLE is frozen
//   setTimeout(() => this.ticks++, 100)    the transaction is over by then
import { ts } from "ts-morph";
import type { Diagnostic } from "../analysis.js";
import type { Code } from "../catalog.js";
import { asMethod, memberName } from "./classes.js";
import { mutators } from "./library.js";
import { importOf, isModuleLevel } from "./scopes.js";
import { Source } from "./source.js";
import * as syntax from "./syntax.js";

export function warnOfHazards(source: Source, owner: ts.ClassLikeDeclaration): void {
  const warn = (code: Code, node: ts.Node, detail: string | undefined): void => {
    const span = syntax.spanOf(node);
    if (detail && !source.accepts(span)) source.report(code, span, detail);
  };
  for (const member of owner.members.filter((each) => !syntax.isStatic(each))) {
    for (const node of syntax.collect(member, () => true, syntax.bindsThis)) {
      for (const value of comparedWithAttribute(node)) {
        warn(
          "mutable-identity",
          node,
          isMutableObject(source, value) ? value.getText() : undefined,
        );
      }
      if (!ts.isCallExpression(node)) continue;
      warn("state-keyed-by-this", node, mapKeyedByThis(source, node, member));
      warn("timer-writes-attribute", node, writtenByTimer(node, owner));
    }
  }
}

/** The warnings for a plain class that a whole build has found to be stored, given its end. */
export function checkClass(fileName: string, text: string, end: number): Diagnostic[] {
  const source = new Source(fileName, text);
  const owner = syntax.collect(source.file, ts.isClassLike).find((node) => node.end === end);
  if (owner) warnOfHazards(source, owner);
  return source.diagnostics;
}

/** The warnings for a plain class, which matter only if it turns out to be stored. */
export function hazardsIn(source: Source, owner: ts.ClassLikeDeclaration): Diagnostic[] {
  return source.quietly(() => {
    const before = source.diagnostics.length;
    warnOfHazards(source, owner);
    return source.diagnostics.slice(before);
  });
}

/** The `IDLE` or `States.idle` from another file that a class compares with an attribute. */
export function comparedImports(source: Source, owner: ts.ClassLikeDeclaration): ts.Expression[] {
  const isImported = (node: ts.Expression): boolean =>
    ts.isPropertyAccessExpression(node)
      ? ts.isIdentifier(node.name) && isImported(node.expression)
      : ts.isIdentifier(node) && importOf(source.scopes.resolve(node)) !== undefined;
  const values = owner.members
    .filter((member) => !syntax.isStatic(member))
    .flatMap((member) => syntax.collect(member, () => true, syntax.bindsThis))
    .flatMap(comparedWithAttribute)
    .map(syntax.unwrap)
    .filter((value) => isImported(value) && !source.accepts(syntax.spanOf(value)));
  return [...new Map(values.map((value) => [value.getText(), value])).values()];
}

function mapKeyedByThis(source: Source, call: ts.CallExpression, member: ts.Node) {
  const callee = syntax.unwrap(call.expression);
  const [key] = call.arguments;
  if (!syntax.isAccess(callee) || !key || !syntax.isThis(syntax.unwrap(key))) return undefined;
  const root = syntax.rootOf(callee);
  if (!ts.isIdentifier(root) || source.scopes.local(root, member)) return undefined;
  const maker = valueOf(source, callee.expression);
  const type = maker && ts.isNewExpression(maker) ? maker.expression.getText() : undefined;
  const method = syntax.keyOf(callee);
  const isMap = method === "set" && call.arguments.length === 2 && /Map$/.test(type ?? "Map");
  return isMap || (method === "add" && type === "WeakSet")
    ? callee.expression.getText()
    : undefined;
}

function comparedWithAttribute(node: ts.Node): ts.Expression[] {
  if (ts.isCaseClause(node)) {
    return attributeAt(node.parent.parent.expression) ? [node.expression] : [];
  }
  if (!ts.isBinaryExpression(node) || !/^[=!]==?$/.test(node.operatorToken.getText())) return [];
  return attributeAt(node.left) ? [node.right] : attributeAt(node.right) ? [node.left] : [];
}

/** Whether an expression names an object of this file that nothing in the file freezes. */
function isMutableObject(source: Source, expression: ts.Expression): boolean {
  const isFrozenLater = source.text.includes(`reeze(${expression.getText()})`);
  const value = isFrozenLater ? undefined : valueOf(source, expression);
  if (!value || freezerOf(value)) return false;
  if (!ts.isNewExpression(value)) {
    return ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value);
  }
  // A static instance of its own class is a constant, and a class from elsewhere may freeze itself.
  const maker = syntax.unwrap(value.expression);
  const declaration = ts.isIdentifier(maker) ? source.scopes.resolve(maker)?.parent : undefined;
  if (!declaration) return ts.isIdentifier(maker);
  if (!ts.isClassDeclaration(declaration) || declaration.heritageClauses) return false;
  return !syntax.contains(declaration, value) && !/reeze\(this\)/.test(declaration.getText());
}

/** The expression that made what `IDLE`, `States.idle` or `Door.SHUT` names, if it is in sight. */
function valueOf(source: Source, expression: ts.Expression): ts.Node | undefined {
  const node = syntax.unwrap(expression);
  let declaration: ts.Node | undefined;
  if (ts.isIdentifier(node)) {
    const variable = source.scopes.resolve(node);
    declaration = variable && isModuleLevel(variable) ? variable.parent : undefined;
    if (declaration && ts.isClassDeclaration(declaration)) return declaration;
  } else if (ts.isPropertyAccessExpression(node)) {
    const whole = valueOf(source, node.expression);
    const parts = whole && (ts.isClassLike(whole) ? whole.members : propertiesOf(whole));
    declaration = [...(parts ?? [])].find((part) => memberName(part) === node.name.text);
  }
  const { initializer } = (declaration ?? {}) as { initializer?: ts.Expression };
  const value = initializer && syntax.unwrap(initializer);
  const isFreezing = value && ts.isCallExpression(value) && isNamed(value, /^Object\.freeze$/);
  return isFreezing && value.arguments[0] ? syntax.unwrap(value.arguments[0]) : value;
}

function propertiesOf(node: ts.Node): readonly ts.ObjectLiteralElementLike[] {
  return ts.isObjectLiteralExpression(node) ? node.properties : [];
}

function freezerOf(value: ts.Node): ts.Node | undefined {
  const { parent } = syntax.rewrap(value);
  return ts.isCallExpression(parent) ? parent : undefined;
}

function writtenByTimer(call: ts.CallExpression, owner: ts.ClassLikeDeclaration) {
  const [callback] = call.arguments;
  if (!callback || !isNamed(call, /(^|\.)set(Timeout|Interval|Immediate)$/)) return undefined;
  // A timer that settles a promise is awaited, and so runs within the transaction.
  const isPromise = (node: ts.Node) => ts.isNewExpression(node) && isNamed(node, /^Promise$/);
  if (ts.findAncestor(call, isPromise)) return undefined;

  const methods = owner.members.flatMap(asMethod);
  const reached = new Set<ts.Node>([callback]);
  for (const code of reached) {
    for (const access of syntax.collect(code, syntax.isAccess, syntax.bindsThis)) {
      const attribute = attributeAt(access);
      const called = methods.filter(({ name }) => name === attribute);
      const mutates = called.length === 0 && mutators.has(syntax.keyOf(access) ?? "");
      if (attribute && (syntax.isTarget(access) || mutates)) return attribute;
      for (const method of called) reached.add(method.code);
    }
  }
  return undefined;
}

/** `stock`, for `this.stock[item]`. */
export function attributeAt(expression: ts.Expression): string | undefined {
  const node = syntax.unwrap(expression);
  if (!syntax.isAccess(node)) return undefined;
  return syntax.isThis(syntax.unwrap(node.expression))
    ? (syntax.keyOf(node) ?? node.getText())
    : attributeAt(node.expression);
}

function isNamed(call: ts.CallExpression | ts.NewExpression, pattern: RegExp): boolean {
  return pattern.test(call.expression.getText());
}
