// Finds the functions that a class's code makes and that an attribute may come to hold. Such a
// function can be stored if another process can make it again, so it must use no local.
//
//   this.save = this.save.bind(this)       bound: made again from the method
//   this.onTick = () => this.ticks++       arrow: made again for another `this`
//   super((a, b) => a - b)                 constant: the same for every instance
import { createHash } from "node:crypto";
import { ts } from "ts-morph";
import { type CompiledClass, memberName } from "./classes.js";
import { iterators } from "./library.js";
import { isModuleLevel, isReference, type Scopes } from "./scopes.js";
import * as syntax from "./syntax.js";

type Literal = ts.ArrowFunction | ts.FunctionExpression;

export type MadeFunction =
  | { readonly kind: "bound"; readonly node: ts.Expression; readonly method: ts.Expression }
  | NamedFunction;

export interface NamedFunction {
  readonly kind: "field" | "arrow" | "constant";
  readonly node: Literal;
  readonly member: ts.ClassElement;
  /** Stored with the data, so it comes from what the function is assigned to, not from its line. */
  readonly name: string;
}

export function findFunctions(scopes: Scopes, owner: CompiledClass): MadeFunction[] {
  const bound: MadeFunction[] = [];
  const named: NamedFunction[] = [];
  for (const member of owner.node.members) {
    const add = (kind: NamedFunction["kind"], node: Literal): void => {
      named.push({ kind, node, member, name: `${owner.name ?? ""}#${labelOf(node, member)}` });
    };
    const visit = (node: ts.Node): void => {
      if (ts.isClassLike(node) || ts.isDecorator(node)) return;
      const method = syntax.isStatic(member) ? undefined : methodBoundBy(node);
      if (method) bound.push({ kind: "bound", node: node as ts.Expression, method });
      const kind = isLiteral(node) ? kindOf(node, member, scopes) : undefined;
      if (kind) add(kind, node as Literal);
      else if (node === member || !syntax.bindsThis(node)) syntax.eachChild(node, visit);
    };
    visit(member);
  }
  // Numbering namesakes would swap them when an edit swaps them in the source.
  const isShared = ({ name }: NamedFunction) => named.filter((f) => f.name === name).length > 1;
  const distinct = named.map((each) =>
    isShared(each) ? { ...each, name: `${each.name} ${digest(each.node.getText())}` } : each,
  );
  return [...bound, ...distinct];
}

export function digest(text: string): string {
  return createHash("sha256").update(text.replace(/\s+/g, "")).digest("hex").slice(0, 8);
}

/** Whether evaluating an expression a second time does no harm: `a`, `this.b`, `A.prototype[c]`. */
export function isRepeatable(expression: ts.Expression): boolean {
  const node = syntax.unwrap(expression);
  if (ts.isElementAccessExpression(node) && !isRepeatable(node.argumentExpression)) return false;
  if (syntax.isAccess(node)) return isRepeatable(node.expression);
  if (ts.isCallExpression(node) && node.expression.getText() === "Symbol.for") {
    return node.arguments.every(isRepeatable);
  }
  return ts.isIdentifier(node) || ts.isLiteralExpression(node) || syntax.isThis(node);
}

/** Whether a value goes straight to an attribute, a constructor or a caller, or in a literal. */
export function isHandedOver(expression: ts.Node): boolean {
  const node = syntax.rewrap(expression);
  const { parent } = node;
  if (syntax.isAssignment(parent)) {
    return parent.right === node && syntax.isThis(syntax.rootOf(parent.left));
  }
  if (ts.isPropertyDeclaration(parent) || ts.isParameter(parent)) {
    return parent.initializer === node && isConstructing(parent);
  }
  if (ts.isReturnStatement(parent)) return ts.isClassElement(syntax.enclosingFunction(parent)!);
  if (ts.isNewExpression(parent)) return parent.expression !== node && !isPassing(parent);
  if (ts.isCallExpression(parent)) return isSuperCall(parent);
  if (ts.isPropertyAssignment(parent)) return isHandedOver(parent.parent);
  if (ts.isConditionalExpression(parent)) return parent.condition !== node && isHandedOver(parent);
  const isChoice = ts.isBinaryExpression(parent) && /^(\?\?|\|\|)$/.test(operatorOf(parent));
  return (isChoice || ts.isArrayLiteralExpression(parent)) && isHandedOver(parent);
}

function kindOf(node: Literal, member: ts.ClassElement, scopes: Scopes) {
  const { parent } = syntax.rewrap(node);
  if (parent === member && ts.isPropertyDeclaration(member)) {
    const hasKey = !ts.isComputedPropertyName(member.name) || isRepeatable(member.name.expression);
    return hasKey && !syntax.isStatic(member) && !ts.getDecorators(member) ? "field" : undefined;
  }
  if (!isHandedOver(node) && (!isConstructing(member) || isPassing(parent))) return undefined;

  const names = syntax.collect(node, isReference);
  const isFixed = (inner: ts.Node) => ts.isClassLike(inner) || ts.isMetaProperty(inner);
  if (syntax.collect(node, isFixed).length > 0) return undefined;
  if (names.some(({ text }) => text === "arguments" || text === "eval")) return undefined;
  const { usesThis, variables } = scopes.captures(node, member);
  if (usesThis) return variables.length === 0 && hasThis(node, member) ? "arrow" : undefined;

  const isPortable = names
    .map((name) => scopes.resolve(name))
    .every((variable) => !variable || syntax.contains(node, variable) || isModuleLevel(variable));
  const usesPrivate = syntax.collect(node, ts.isPrivateIdentifier).length > 0;
  return isPortable && !usesPrivate ? "constant" : undefined;
}

/** The `method` of `method.bind(this)`, unless the result is used up on the spot. */
function methodBoundBy(node: ts.Node): ts.Expression | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return;
  const { name, expression } = node.expression;
  const isOfThis = node.arguments.length === 1 && syntax.isThis(syntax.unwrap(node.arguments[0]!));
  const isKept = syntax.rewrap(node).parent.pos < node.pos;
  return name.text === "bind" && isOfThis && isKept && isRepeatable(expression)
    ? expression
    : undefined;
}

/** Whether `this` is an instance, and exists by the time that a node is evaluated. */
function hasThis(node: ts.Node, member: ts.ClassElement): boolean {
  if (!ts.isConstructorDeclaration(member)) return !syntax.isStatic(member);
  return syntax.collect(member, isSuperCall, ts.isClassLike).every(({ end }) => end <= node.pos);
}

/** `handlers.close`, for the arrow in `this.handlers = { close: () => {} }`. */
function labelOf(node: ts.Node, member: ts.ClassElement): string {
  const { parent } = node;
  if (parent === member) return memberName(member);
  if (ts.isPropertyAssignment(parent)) return `${labelOf(parent, member)}.${memberName(parent)}`;
  if (syntax.isAssignment(parent)) return parent.left.getText().replace(/^this\.|\s/g, "");
  const isNamed =
    ts.isParameter(parent) || ts.isBindingElement(parent) || ts.isVariableDeclaration(parent);
  return isNamed && ts.isIdentifier(parent.name) ? parent.name.text : labelOf(parent, member);
}

function isConstructing(node: ts.Node): boolean {
  if (ts.isParameter(node)) return isConstructing(node.parent);
  const isField = ts.isPropertyDeclaration(node) && !syntax.isStatic(node);
  return isField || ts.isConstructorDeclaration(node);
}

/** Whether a call only runs the functions that it is given, and keeps none. */
function isPassing(call: ts.Node): boolean {
  if (!ts.isCallOrNewExpression(call)) return false;
  const callee = syntax.unwrap(call.expression);
  const name = (syntax.isAccess(callee) ? syntax.keyOf(callee) : callee.getText()) ?? "";
  return isLiteral(callee) || iterators.has(name) || /^(from|then|catch|Promise)$/.test(name);
}

function isLiteral(node: ts.Node): node is Literal {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

function isSuperCall(node: ts.Node): boolean {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;
}

function operatorOf(node: ts.BinaryExpression): string {
  return node.operatorToken.getText();
}
