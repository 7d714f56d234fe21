// The classes that are not compiled in place. Most never meet Reknit, so what cannot be done to one
// without changing its behaviour is left undone, and never reported.
import { ts } from "ts-morph";
import { asMethod, type CompiledClass, memberName, nameOf } from "./classes.js";
import { isRepeatable } from "./functions.js";
import type { Source } from "./source.js";
import { collect, hasModifier, isStatic, unwrap } from "./syntax.js";

/** Their `methods` are those that get a twin. */
export function findPlainClasses(
  source: Source,
  inPlace: readonly CompiledClass[],
): CompiledClass[] {
  return collect(source.file, ts.isClassLike, isAmbient)
    .filter((node) => !isAmbient(node) && !inPlace.some((each) => each.node === node))
    .map((node) => ({
      node,
      name: nameOf(node),
      decorator: undefined,
      parent: undefined,
      methods: node.members
        .filter((member) => !isStatic(member) && !ts.isConstructorDeclaration(member))
        .filter((member) => !whyNoTwin(member))
        .flatMap(asMethod),
    }));
}

/** What keeps a member from being compiled a second time, beside itself. */
export function whyNoTwin(member: ts.ClassElement): string | undefined {
  if (ts.canHaveDecorators(member) && ts.getDecorators(member)) return "has a decorator";
  const { name } = member;
  if (name && ts.isComputedPropertyName(name) && !isRepeatable(name.expression)) {
    return "has a computed name";
  }
  for (const node of collect(member, (each) => ts.isClassLike(each) || ts.isIdentifier(each))) {
    if (ts.isClassLike(node)) return "holds a class";
    if ((node as ts.Identifier).text === "eval") return "uses eval";
  }
  return undefined;
}

/** Why a class's `#private` members must stay as they are, which keeps them from any copy. */
export function obstacleIn(source: Source, node: ts.ClassLikeDeclaration): string | undefined {
  const hidden = node.members.filter(isHidden);
  if (hidden.length === 0) return undefined;
  const decorated = hidden.find((member) => ts.getDecorators(member as ts.HasDecorators));
  if (decorated) return `the decorator on ${memberName(decorated)} is bound to one instance`;
  return mayAdoptObjects(source, node)
    ? "its base class may put its #private fields on another object"
    : undefined;
}

/** Whether a member is tied to one instance by the language. */
export function isHidden(member: ts.ClassElement): boolean {
  const isPrivate = member.name !== undefined && ts.isPrivateIdentifier(member.name);
  return !isStatic(member) && (isPrivate || ts.isAutoAccessorPropertyDeclaration(member));
}

/** Whether the base class's constructor, as far as this file shows it, returns a value. */
function mayAdoptObjects(source: Source, node: ts.ClassLikeDeclaration): boolean {
  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  const written = clause?.types[0] && unwrap(clause.types[0].expression);
  const base =
    written && ts.isIdentifier(written) ? source.scopes.resolve(written)?.parent : written;
  const code = base && ts.isClassLike(base) ? base.members.find(ts.isConstructorDeclaration) : base;
  if (!code || !ts.isFunctionLike(code)) return false;
  return collect(code, ts.isReturnStatement, ts.isFunctionLike).some((each) => each.expression);
}

function isAmbient(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.DeclareKeyword);
}
