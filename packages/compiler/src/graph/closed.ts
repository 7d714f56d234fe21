import { ts } from "ts-morph";
import type { Method } from "../front/classes.js";
import { libraryName } from "../front/library.js";
import { isReference } from "../front/scopes.js";
import type { Source } from "../front/source.js";
import * as syntax from "../front/syntax.js";
import { calleeOf, isCall } from "./call-syntax.js";

/**
 * Whether a method does nothing but compute with its locals and with attributes of `this`, and
 * perhaps throw. The runtime may then run it on bare values, and begin it again if those will not do.
 */
export function isClosed({ scopes }: Source, { code }: Method): boolean {
  const isMath = (node: ts.Expression): boolean =>
    /^(Math|Number)\.(?!random)/.test(libraryName(scopes, node) ?? "");
  const reachesOut = (node: ts.Node): boolean => {
    const { parent } = syntax.rewrap(node);
    if (syntax.isThis(node)) {
      return !ts.isPropertyAccessExpression(parent) || node.kind !== ts.SyntaxKind.ThisKeyword;
    }
    if (syntax.isAccess(node)) {
      const isAttribute =
        syntax.isThis(syntax.unwrap(node.expression)) && !ts.isOptionalChain(node);
      return isAttribute ? ts.isNewExpression(parent) && parent.expression === node : !isMath(node);
    }
    if (isCall(node)) {
      const isThrown = ts.isNewExpression(node) && ts.isThrowStatement(node.parent);
      return !isThrown && !isMath(calleeOf(node));
    }
    if (isReference(node)) return syntax.isTarget(node) && !scopes.local(node, code);
    return node !== code && OPEN_ENDED.some((test) => test(node));
  };
  const hasDefaults = code.parameters.some(
    ({ initializer: value }) => value && !ts.isLiteralExpression(value),
  );
  const isPlain = !syntax.isAsync(code) && !code.asteriskToken && !hasDefaults;
  return isPlain && syntax.collect(code, reachesOut).length === 0;
}

const OPEN_ENDED: ((node: ts.Node) => boolean)[] = [
  ...[ts.isFunctionLike, ts.isClassLike, ts.isTryStatement, ts.isDeleteExpression],
  ...[ts.isForOfStatement, ts.isSpreadElement, ts.isSpreadAssignment, ts.isJsxOpeningLikeElement],
  ...[ts.isArrayBindingPattern, ts.isObjectBindingPattern],
];
