// Lets the procedure see each object that a pattern takes apart, however deep the pattern lies.
//
//   const [{ rows }] = x     const [$values_9] = x, { rows } = $.on($values_9)
//   ({ rows }) => rows       ($values_1) => { var { rows } = $.on($values_1); return (rows); }
import { ts } from "ts-morph";
import { isReference } from "../front/scopes.js";
import { collect } from "../front/syntax.js";
import type { Context } from "./context.js";

export function unnestDeclaration(node: ts.VariableDeclaration, context: Context): void {
  const { name, initializer } = node;
  if (!initializer || !context.mayBeAnswer(initializer) || !isMovable(name)) return;
  for (const part of innerPatterns(name).flatMap((inner) => lift(inner, context))) {
    context.output.text.appendLeft(node.end, `, ${part}`);
  }
}

/** Moves the patterns of a function, a loop or a `catch` into its body. */
export function unnestHead(body: ts.Node, context: Context): void {
  const head = headOf(body, context);
  if (!head.every(isMovable)) return;
  const parts = head
    .flatMap(({ name }) => (ts.isObjectBindingPattern(name) ? [name] : innerPatterns(name)))
    .flatMap((pattern) => lift(pattern, context));
  if (parts.length === 0) return;

  const { output } = context;
  const isFunction = ts.isFunctionLike(body.parent);
  const statement = ` ${isFunction ? "var" : "let"} ${parts.join(", ")}; `;
  if (!isFunction) output.wrap(body, `{${statement}`, " }");
  else if (ts.isBlock(body)) output.text.appendLeft(body.getStart() + 1, statement);
  else output.wrap(body, `{${statement}return (`, "); }");
}

function headOf(
  body: ts.Node,
  { member }: Context,
): readonly (ts.VariableDeclaration | ts.ParameterDeclaration)[] {
  const { parent } = body;
  if (ts.isCatchClause(parent) && parent.block === body) {
    return parent.variableDeclaration ? [parent.variableDeclaration] : [];
  }
  if (ts.isForOfStatement(parent) && parent.statement === body) {
    const list = parent.initializer;
    const isScoped = ts.isVariableDeclarationList(list) && list.flags & ts.NodeFlags.BlockScoped;
    return isScoped ? list.declarations : [];
  }
  if (!ts.isFunctionLike(parent) || !("body" in parent) || parent.body !== body) return [];
  // A generator's body starts later than its parameters are read.
  const isFixed = parent.asteriskToken || (parent === member && !ts.isBlock(body));
  return isFixed || ts.isConstructorDeclaration(parent) ? [] : parent.parameters;
}

/** A default or a key that computes something must be evaluated where it stands. */
function isMovable(node: ts.Node): boolean {
  const computes = (part: ts.Node): boolean =>
    isReference(part) || ts.isFunctionLike(part) || part.kind === ts.SyntaxKind.ThisKeyword;
  return collect(node, computes).length === 0;
}

function innerPatterns(name: ts.BindingName): ts.ObjectBindingPattern[] {
  const isInner = (node: ts.Node): node is ts.ObjectBindingPattern =>
    node !== name && ts.isObjectBindingPattern(node);
  return collect(name, isInner, isInner);
}

/** Leaves a variable in a pattern's place, and returns the declarations that take it apart. */
function lift(pattern: ts.ObjectBindingPattern, context: Context): string[] {
  const { output } = context;
  const [start, end] = [pattern.getStart(), pattern.end];
  const inner = innerPatterns(pattern).flatMap((each) => lift(each, context));
  const variable = `${output.names.values}_${start}`;
  const declaration = `${output.text.slice(start, end)} = ${context.$}.on(${variable})`;
  output.text.overwrite(start, end, variable);
  return [declaration, ...inner];
}
