// Questions about TypeScript's syntax tree that several passes ask.
import { ts } from "ts-morph";
import type { Span } from "../analysis.js";

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;
export type Closure = ts.ArrowFunction | ts.FunctionExpression | ts.FunctionDeclaration;

export function spanOf(node: ts.Node, end: number = node.end): Span {
  return spanAt(node.getSourceFile(), node.getStart(), end);
}

export function spanAt(file: ts.SourceFile, start: number, end: number): Span {
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const endLine = file.getLineAndCharacterOfPosition(end).line + 1;
  return { start, end, line: line + 1, column: character + 1, endLine };
}

/** Visits the children that exist at run time. */
export function eachChild(node: ts.Node, visit: (child: ts.Node) => void): void {
  ts.forEachChild(node, (child) => {
    const isType = ts.isTypeNode(child) && !ts.isExpressionWithTypeArguments(child);
    const declaresType = ts.isInterfaceDeclaration(child) || ts.isTypeAliasDeclaration(child);
    if (!isType && !declaresType && !ts.isTypeParameterDeclaration(child)) visit(child);
  });
}

/** The nodes from `root` down that pass `test`, not looking inside those that `stop` picks. */
export function collect<T extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is T,
  stop?: (node: ts.Node) => boolean,
): T[];
export function collect(
  root: ts.Node,
  test: (node: ts.Node) => boolean,
  stop?: (node: ts.Node) => boolean,
): ts.Node[];
export function collect(
  root: ts.Node,
  test: (node: ts.Node) => boolean,
  stop?: (node: ts.Node) => boolean,
): ts.Node[] {
  const found: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    if (node === root || !stop?.(node)) eachChild(node, visit);
  };
  visit(root);
  return found;
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

function isTransparent(node: ts.Node): node is ts.Node & { expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

/** An expression without its parentheses and type assertions. */
export function unwrap(node: ts.Expression): ts.Expression {
  return isTransparent(node) ? unwrap(node.expression) : node;
}

/** An expression with the parentheses and type assertions around it. */
export function rewrap(node: ts.Node): ts.Node {
  return isTransparent(node.parent) ? rewrap(node.parent) : node;
}

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isClosure(node: ts.Node): node is Closure {
  const declared = ts.isFunctionDeclaration(node) && node.body !== undefined;
  return declared || ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

export function isLoop(node: ts.Node): node is ts.IterationStatement {
  return ts.isIterationStatement(node, false);
}

export function isThis(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function isUpdate(
  node: ts.Node,
): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return false;
  const { PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  return node.operator === PlusPlusToken || node.operator === MinusMinusToken;
}

/** Whether an expression is assigned, updated or deleted, alone or in a destructuring pattern. */
export function isTarget(expression: ts.Node): boolean {
  const node = rewrap(expression);
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (isUpdate(parent) || ts.isDeleteExpression(parent)) return true;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent))
    return parent.initializer === node;
  if (ts.isPropertyAssignment(parent))
    return parent.initializer === node && isTarget(parent.parent);
  if (ts.isShorthandPropertyAssignment(parent))
    return parent.name === node && isTarget(parent.parent);
  if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent)) return isTarget(parent.parent);
  return ts.isArrayLiteralExpression(parent) && isTarget(parent);
}

/** The expression at the start of a chain of member accesses: `a` in `a.b[c].d`. */
export function rootOf(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  return isAccess(node) ? rootOf(node.expression) : node;
}

/** The name in `x.name` or `x["name"]`. */
export function keyOf(access: Access): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  return ts.isStringLiteralLike(access.argumentExpression)
    ? access.argumentExpression.text
    : undefined;
}

export function hasModifier(node: ts.Node, ...kinds: ts.SyntaxKind[]): boolean {
  const modifiers = ts.canHaveModifiers(node) ? ts.getModifiers(node) : undefined;
  return modifiers?.some((modifier) => kinds.includes(modifier.kind)) ?? false;
}

export function isStatic(member: ts.Node): boolean {
  return (
    hasModifier(member, ts.SyntaxKind.StaticKeyword) || ts.isClassStaticBlockDeclaration(member)
  );
}

export function isAsync(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.AsyncKeyword);
}

export function enclosingFunction(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLike);
}

/** Whether `this` and `arguments` mean something else inside a node than around it. */
export function bindsThis(node: ts.Node): boolean {
  return ts.isClassLike(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node));
}

/** One line of a node's text, for messages. */
export function excerpt(node: ts.Node, end: number = node.end): string {
  const text = node.getSourceFile().text.slice(node.getStart(), end).replace(/\s+/g, " ").trim();
  return text.length > 80 ? `${text.slice(0, 77)}...` : text;
}
