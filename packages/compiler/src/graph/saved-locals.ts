// Finds the statements that no attribute can reach, which a reconciliation procedure leaves out.
import { ts } from "ts-morph";
import type { Method } from "../front/classes.js";
import { isLibraryMethod, libraryName } from "../front/library.js";
import { importOf, isReference, type Variable } from "../front/scopes.js";
import type { Source } from "../front/source.js";
import * as syntax from "../front/syntax.js";
import { isCall } from "./call-syntax.js";
import { isRefCall } from "./callees.js";
import type { ClassGraphs } from "./class-graphs.js";
import { isReadAnew } from "./clock.js";
import { obstacleIn } from "./exactness.js";
import type { Regions } from "./regions.js";

/**
 * Graham and Barker's saved locals: the expressions that no attribute can reach, each with the
 * variables that it is made from. A procedure skips one if those still hold the same primitives.
 */
export function savedIn(
  source: Source,
  graphs: ClassGraphs,
  method: Method,
  regions: Regions,
): Map<ts.Node, string[]> {
  const { code } = method;
  const { scopes } = source;
  const saved = new Map<ts.Node, string[]>();
  if (!syntax.isAsync(code) || obstacleIn(source, method)) return saved;
  const graph = graphs.of(method);
  const isConstant = (variable: Variable): boolean =>
    !scopes.references(variable, code).some(syntax.isTarget);
  const fixed = new Set<ts.Node>(
    code.parameters.filter((each) => !each.initializer && mayBePrimitive(each)).map((p) => p.name),
  );

  const inputsOf = (expression: ts.Node): string[] | undefined => {
    const isUnfit = (node: ts.Node): boolean =>
      regions.has(node) ||
      hasEffectOrIdentity(node) ||
      (isCall(node) &&
        (isReadAnew(scopes, graph, node) ||
          isRefCall({ source, compiled: graphs.compiled, method }, node)));
    if (syntax.collect(expression, isUnfit).length > 0) return undefined;
    const inputs = new Set<string>();
    for (const name of syntax.collect(expression, isReference)) {
      const variable = scopes.resolve(name);
      if (variable && syntax.contains(code, variable)) {
        if (!fixed.has(variable) || !isConstant(variable) || isCallee(name)) return undefined;
      } else if (source.reknitExport(name)) return undefined;
      else if (leadsToCallee(name) || libraryName(scopes, name)) continue;
      else if (!isModuleConstant(variable) || syntax.isAccess(name.parent)) return undefined;
      else if (isConditional(name, expression)) return undefined;
      inputs.add(name.text);
    }
    return [...inputs];
  };

  for (const { kind, node, arms } of graph.steps) {
    if (kind !== "statement" || arms.some(({ head }) => head.kind === "loop")) continue;
    const [declaration, other] = ts.isVariableStatement(node)
      ? node.declarationList.declarations
      : [];
    const value = ts.isExpressionStatement(node) ? node.expression : declaration?.initializer;
    const isSimple =
      !declaration || (ts.isIdentifier(declaration.name) && mayBePrimitive(declaration));
    const inputs = value && !other && isSimple ? inputsOf(value) : undefined;
    if (!value || !inputs) continue;
    if (declaration && !isUsedAsObject(declaration.name)) fixed.add(declaration.name);
    const isTrivial = ts.isIdentifier(value) || ts.isLiteralExpression(value);
    if (!isTrivial && (!declaration || fixed.has(declaration.name))) saved.set(value, inputs);
  }
  return saved;

  function isUsedAsObject(name: ts.Node): boolean {
    const isOfPrimitive = (key = ""): boolean => key in String.prototype || key in Number.prototype;
    return scopes
      .references(name as Variable, code)
      .some(
        ({ parent }) =>
          syntax.isAccess(parent) && !!syntax.keyOf(parent) && !isOfPrimitive(syntax.keyOf(parent)),
      );
  }

  function mayBePrimitive({ type, name }: ts.ParameterDeclaration | ts.VariableDeclaration) {
    const isPrimitive = /^((string|number|boolean|bigint|undefined|null)\s*\|?\s*)+$/;
    return type ? isPrimitive.test(type.getText()) : ts.isIdentifier(name) && !isUsedAsObject(name);
  }
}

function hasEffectOrIdentity(node: ts.Node): boolean {
  return (
    syntax.isThis(node) ||
    syntax.isAssignment(node) ||
    syntax.isUpdate(node) ||
    ts.isDeleteExpression(node) ||
    ts.isFunctionLike(node) ||
    ts.isClassLike(node) ||
    ts.isNewExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node)
  );
}

function isCallee(node: ts.Node): boolean {
  return ts.isCallExpression(node.parent) && node.parent.expression === node;
}

/** `api` in `api.users.get()`. In `rates.vat.toFixed()` it leads to data, which may have changed. */
function leadsToCallee(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isPropertyAccessExpression(parent)) return isCallee(node);
  if (!isCallee(parent)) return leadsToCallee(parent);
  return !isLibraryMethod(parent.name.text) || ts.isAwaitExpression(parent.parent.parent);
}

function isModuleConstant(variable: Variable | undefined): boolean {
  const list = variable?.parent.parent;
  return !!importOf(variable) || (!!list && !!(list.flags & ts.NodeFlags.Const));
}

/** Listing such a name would read it where the source does not, perhaps before it is initialized. */
function isConditional(name: ts.Node, within: ts.Node): boolean {
  const mayCutShort = (node: ts.Node): boolean =>
    ts.isConditionalExpression(node) ||
    ts.isOptionalChain(node) ||
    (ts.isBinaryExpression(node) && /^(\?\?|\|\||&&)$/.test(node.operatorToken.getText()));
  return syntax.collect(within, mayCutShort).some((node) => syntax.contains(node, name));
}
