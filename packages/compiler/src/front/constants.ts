// Finds what may be a constant. Whether a value is frozen shows only at run time, so this rules out
// what plainly cannot be one, and the runtime sorts the rest.
//
//   const OPEN = Object.freeze({})     a variable
//   this.compare = byName              a use, in a class, of a function from any file
import { ts } from "ts-morph";
import { isHandedOver } from "./functions.js";
import { libraryName } from "./library.js";
import { importOf, isModuleLevel, isReference, type Scopes } from "./scopes.js";
import type { Source } from "./source.js";
import * as syntax from "./syntax.js";

export interface ConstantVariable {
  /** With the namespaces around it. */
  readonly name: string;
  readonly expression: string;
  readonly statement: ts.Statement;
}

export function findConstantVariables(source: Source): ConstantVariable[] {
  const frozen = new Set(
    Array.from(source.text.matchAll(/reeze\(([\w$]+)\)/g), ([, name]) => name),
  );
  const inside = (node: ts.Node | undefined, path: string): ConstantVariable[] => {
    if (!node || syntax.hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return [];
    if (ts.isModuleDeclaration(node)) return inside(node.body, `${path}${node.name.text}.`);
    if (ts.isSourceFile(node) || ts.isModuleBlock(node)) {
      return node.statements.flatMap((statement) => inside(statement, path));
    }
    if (!ts.isVariableStatement(node) || !isConst(node.declarationList)) return [];
    return node.declarationList.declarations.flatMap(({ name, initializer }) => {
      if (!ts.isIdentifier(name) || !initializer) return [];
      const isWhole = frozen.has(name.text) || mayBeConstant(initializer);
      const parts = partsOf(initializer).map((key) => `${name.text}.${key}`);
      const names = [...(isWhole ? [name.text] : []), ...parts];
      return names.map((expression) => ({ name: path + expression, expression, statement: node }));
    });
  };
  return inside(source.file, "");
}

/** The names, such as `byName` or `Math.random`, that a class uses as values and does not call. */
export function findUses(scopes: Scopes, owner: ts.ClassLikeDeclaration): string[] {
  const isApart = (node: ts.Node) => ts.isClassLike(node) || ts.isDecorator(node);
  const names = owner.members.flatMap((member) => syntax.collect(member, isReference, isApart));
  return names
    .flatMap((name) => {
      const { parent } = name;
      const use = ts.isPropertyAccessExpression(parent) && isHandedOver(parent) ? parent : name;
      if (!isPassedOn(use)) return [];
      const variable = scopes.resolve(name);
      const isLasting = variable ? mayHoldFunction(variable) : libraryName(scopes, name);
      if (!isLasting || /^(undefined|NaN|Infinity)$/.test(name.text)) return [];
      return [use === name ? name.text : `${name.text}.${syntax.keyOf(use as syntax.Access)}`];
    })
    .filter((name) => !name.endsWith(".undefined") && !name.includes("#"));
}

function mayBeConstant(initializer: ts.Expression): boolean {
  const node = syntax.unwrap(initializer);
  if (!ts.isCallOrNewExpression(node)) {
    return syntax.isAccess(node) || ts.isIdentifier(node) || ts.isConditionalExpression(node);
  }
  const callee = node.expression.getText();
  // A bundler may drop what is marked as pure, unless it is declared.
  const isDroppable =
    /[@#]__PURE__/.test(initializer.getFullText()) && !/reeze|Symbol/.test(callee);
  return !isDroppable && !/^(require|import|(Weak)?(Map|Set)|RegExp)$/.test(callee);
}

/** `RED`, in the `{ RED: new Color() } as const` that stands for an enum without being frozen. */
function partsOf(initializer: ts.Expression): string[] {
  const node = syntax.unwrap(initializer);
  if (!ts.isObjectLiteralExpression(node)) return [];
  return node.properties.filter(ts.isPropertyAssignment).flatMap(({ name, initializer }) => {
    const value = syntax.unwrap(initializer);
    const isMade = ts.isCallOrNewExpression(value) && mayBeConstant(value);
    return isMade && ts.isIdentifier(name) ? [name.text] : [];
  });
}

function mayHoldFunction(variable: ts.Identifier): boolean {
  if (!isModuleLevel(variable)) return false;
  const { parent } = variable;
  if (!ts.isVariableDeclaration(parent)) {
    return ts.isFunctionDeclaration(parent) || importOf(variable) !== undefined;
  }
  const { initializer } = parent;
  return isConst(parent.parent) && !!initializer && !ts.isLiteralExpression(initializer);
}

/** Whether a value goes somewhere, as against being called, compared or looked into. */
function isPassedOn(expression: ts.Node): boolean {
  const node = syntax.rewrap(expression);
  const { parent } = node;
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== node;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    return /^(\?\?|\|\|)=?$|^=$/.test(operator) && !syntax.isTarget(node);
  }
  return (
    (parent as { initializer?: ts.Node }).initializer === node ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isReturnStatement(parent)
  );
}

function isConst(list: ts.Node): boolean {
  return (list.flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.Const;
}
