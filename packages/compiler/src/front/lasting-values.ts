// Finds the constants that code compares by identity, and that need not change when their file is
// evaluated again. One bundle's `Status.OPEN` is then another's.
//
//   const TAG = Symbol("tag");
//   const OPEN = Object.freeze({ label: "open" });
//   class Status { static readonly OPEN = new Status("open"); }
import { ts } from "ts-morph";
import { digest } from "./functions.js";
import { libraryName } from "./library.js";
import { isModuleLevel, isReference } from "./scopes.js";
import type { Source } from "./source.js";
import { collect, hasModifier, isStatic, rewrap, unwrap } from "./syntax.js";

export interface LastingValue {
  readonly node: ts.Node;
  /** The same after an edit elsewhere, unless that may change what the value does. */
  readonly name: string;
}

/** Inner ones come first. */
export function findLastingValues(source: Source): LastingValue[] {
  if (!/reeze\(|Symbol\(|\bstatic\b/.test(source.text)) return [];
  return collect(source.file, ts.isCallOrNewExpression, ts.isFunctionLike)
    .filter(isHeld)
    .sort((a, b) => a.end - b.end)
    .flatMap((node): LastingValue[] => {
      if (ts.isCallExpression(node))
        return isInert(source, node) ? [{ node, name: pathOf(node) }] : [];
      // An instance keeps the methods of the evaluation that made it.
      const owner = enumOf(source, node);
      return owner ? [{ node, name: `${pathOf(node)} ${digest(owner.getText())}` }] : [];
    });
}

/** Whether it is a declaration's value, or in the literals that make that up. */
function isHeld(node: ts.Node): boolean {
  const { parent } = rewrap(node);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return true;
  const isPart =
    ts.isPropertyAssignment(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    (ts.isCallExpression(parent) && parent.expression.getText() === "Object.freeze");
  return isPart && isHeld(parent);
}

function isInert(
  { scopes }: Source,
  { expression, arguments: [first] }: ts.CallExpression,
): boolean {
  const name = libraryName(scopes, expression);
  if (name !== "Object.freeze" || !first) return name === "Symbol";
  const value = unwrap(first);
  return ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value);
}

/** The enum-like class whose value it makes, if nothing outside that class has a say in it. */
function enumOf({ scopes }: Source, node: ts.NewExpression): ts.Node | undefined {
  const field = ts.findAncestor(node, ts.isPropertyDeclaration);
  const owner = field?.parent as ts.ClassLikeDeclaration | undefined;
  const isOwn = field && isStatic(field) && owner?.name?.text === node.expression.getText();
  // One that is made of nothing is a singleton, and has state.
  if (!isOwn || !node.arguments?.length) return undefined;
  // Only an instance's own properties can be compared.
  const mayHideState = (member: ts.PropertyDeclaration): boolean =>
    (ts.isPrivateIdentifier(member.name) || ts.isAutoAccessorPropertyDeclaration(member)) &&
    !hasModifier(member, ts.SyntaxKind.ReadonlyKeyword);
  const isOutside = (name: ts.Identifier): boolean => {
    const variable = scopes.resolve(name);
    return !!variable && variable !== owner.name && isModuleLevel(variable);
  };
  const isClosed =
    !owner.members.filter(ts.isPropertyDeclaration).some(mayHideState) &&
    !collect(owner, isReference).some(isOutside);
  return isClosed ? owner : undefined;
}

/** `Colors.RED`: the names of the declarations and properties around a node. */
function pathOf(node: ts.Node): string {
  if (ts.isSourceFile(node)) return "";
  const { name } = node as ts.NamedDeclaration;
  return pathOf(node.parent) + (name ? `.${name.getText()}` : "");
}
