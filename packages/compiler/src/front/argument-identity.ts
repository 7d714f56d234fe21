// Warns of a public method that looks for its argument among the attributes by identity. What an
// earlier transaction stored of that object, or returned, was a copy.
//
//   remove(line: Line) { this.lines.splice(this.lines.indexOf(line), 1); }
import { ts } from "ts-morph";
import { attributeAt } from "./hazards.js";
import type { Source } from "./source.js";
import * as syntax from "./syntax.js";

export function warnOfArgumentIdentity(source: Source, owner: ts.ClassLikeDeclaration): void {
  for (const method of owner.members.filter(isPublicMethod)) {
    for (const { name, type } of method.parameters) {
      if (!ts.isIdentifier(name) || /\bRef\b/.test(type?.getText() ?? "")) continue;
      const uses = source.scopes.references(name, method);
      // A type from another file may be that of constants, which are often keys or compared.
      const search = namesObjectType(source, type)
        ? uses.find((use) => isLocated(use) || isTested(use))
        : uses.some(isLookedInto) && uses.find(isLocated);
      if (search && !source.accepts(syntax.spanOf(search))) {
        source.report("argument-identity", syntax.spanOf(search), name.text);
      }
    }
  }
}

function isPublicMethod(member: ts.ClassElement): member is ts.MethodDeclaration {
  if (!ts.isMethodDeclaration(member) || ts.isPrivateIdentifier(member.name)) return false;
  const { NonPublicAccessibilityModifier, Static } = ts.ModifierFlags;
  return !(ts.getCombinedModifierFlags(member) & (NonPublicAccessibilityModifier | Static));
}

/** As in `this.lines.indexOf(line)`, or `this.lines.filter((each) => each !== line)`. */
function isLocated(use: ts.Identifier): boolean {
  const callback = ts.findAncestor(use, ts.isFunctionLike);
  const [element, other] = [callback?.parameters[0]?.name, comparandOf(use)];
  const isOverAttribute = callback && methodOnAttribute(callback.parent) !== undefined;
  const isElement = !!isOverAttribute && !!other && element?.getText() === other.getText();
  return isElement || /^(indexOf|lastIndexOf)$/.test(methodGiven(use));
}

/** As in `this.seen.has(guest)`, or `this.host === guest`. */
function isTested(use: ts.Identifier): boolean {
  const other = comparandOf(use);
  return other ? !!attributeAt(other) : /^(includes|has|get|delete)$/.test(methodGiven(use));
}

function comparandOf(use: ts.Identifier): ts.Expression | undefined {
  const { parent } = use;
  if (!ts.isBinaryExpression(parent) || !/^[=!]==?$/.test(parent.operatorToken.getText())) return;
  return parent.left === use ? parent.right : parent.left;
}

/** The method of an attribute whose first argument this is. */
function methodGiven(use: ts.Identifier): string {
  const isFirst = ts.isCallExpression(use.parent) && use.parent.arguments[0] === use;
  return (isFirst && methodOnAttribute(use.parent)) || "";
}

function methodOnAttribute(call: ts.Node): string | undefined {
  if (!ts.isCallExpression(call)) return undefined;
  const { expression } = call;
  const isOnAttribute = syntax.isAccess(expression) && attributeAt(expression.expression);
  return isOnAttribute ? syntax.keyOf(expression) : undefined;
}

/** Whether a use shows that a value is no primitive: it has a property that is not a method. */
function isLookedInto({ parent }: ts.Identifier): boolean {
  if (!ts.isPropertyAccessExpression(parent) || parent.name.text === "length") return false;
  return !ts.isCallExpression(parent.parent) || parent.parent.expression !== parent;
}

/** A class with static instances is left out: those are constants, and keep their identity. */
function namesObjectType({ file }: Source, type: ts.TypeNode | undefined): boolean {
  if (!type || ts.isTypeLiteralNode(type)) return type !== undefined;
  const isPlain = (node: ts.Node): boolean =>
    ts.isInterfaceDeclaration(node) ||
    (ts.isClassDeclaration(node) && !node.members.some(syntax.isStatic));
  return file.statements.some(
    (node) => isPlain(node) && (node as ts.ClassDeclaration).name?.text === type.getText(),
  );
}
