import { ts } from "ts-morph";
import { asksTheWorld, isLibraryMethod, libraryName } from "../front/library.js";
import type { Source } from "../front/source.js";
import { collect, isAccess, isClosure, isThis, keyOf, rootOf, unwrap } from "../front/syntax.js";

/** Whether a call leaves the code that the compiler owns, as far as this file shows. */
export function isOutsideCall(
  source: Source,
  code: ts.Node,
  call: ts.CallExpression | ts.NewExpression,
): boolean {
  const callee = unwrap(call.expression);
  const library = libraryName(source.scopes, callee);
  if (library) return asksTheWorld(library, call.arguments?.length ?? 0);
  if (source.reknitExport(callee) || ts.isThrowStatement(call.parent)) return false;

  const root = rootOf(callee);
  if (isThis(root) || isClosure(root)) return false;
  const variable = source.scopes.local(root, code);
  if (ts.isIdentifier(root) && !variable) return !isBaseOperation(callee);
  if (isAccess(callee)) {
    return !isLibraryMethod(keyOf(callee) ?? "") && !holdsRef(source, code, root, new Set());
  }
  const declaration = variable?.parent;
  const value = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  return ![declaration, value].some((node) => node && isClosure(node));
}

function isBaseOperation(callee: ts.Expression): boolean {
  return isAccess(callee) && /^(ref|transaction)$/.test(keyOf(callee) ?? "");
}

/** Whether an expression comes from a `Ref` annotation, an attribute or the object base. */
function holdsRef(source: Source, code: ts.Node, expression: ts.Node, seen: Set<ts.Node>): boolean {
  if (seen.has(expression)) return false;
  seen.add(expression);
  return collect(expression, (node) => ts.isIdentifier(node) || isThis(node)).some((node) => {
    if (isThis(node) || /^(ref|refOf)$/.test(node.getText())) return true;
    const variable = source.scopes.local(node, code);
    const isDeclaration = (above: ts.Node): above is ts.VariableDeclaration =>
      ts.isVariableDeclaration(above) || ts.isParameter(above);
    const declaration = variable && ts.findAncestor(variable, isDeclaration);
    if (!declaration) return false;
    if (/\bRef</.test(declaration.type?.getText() ?? "")) return true;
    const loop = declaration.parent.parent;
    const origin = ts.isForOfStatement(loop) ? loop.expression : declaration.initializer;
    return origin !== undefined && holdsRef(source, code, origin, seen);
  });
}
