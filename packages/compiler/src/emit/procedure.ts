// Rewrites a member's code into its reconciliation procedure. The control skeleton stays, so one
// text serves the first run, every reconciliation, and instances outside any object base.
import { ts } from "ts-morph";
import * as syntax from "../front/syntax.js";
import { isInlineCallback } from "./call-sites.js";
import { describeClosure, wrapRegion } from "./captures.js";
import { isLink, rewriteCallee, rewriteChain, rewriteNew } from "./chains.js";
import { type Context, type Plan, privateKey } from "./context.js";

export function rewrite(node: ts.Node, context: Context): void {
  if (ts.isClassLike(node)) return renamePrivates(node, context.plan);
  if (ts.isPrivateIdentifier(node)) return renamePrivates(node, context.plan);
  if (ts.isDecorator(node)) return;

  if (isLink(node)) rewriteChain(node, context);
  else if (ts.isNewExpression(node)) rewriteNew(node, context);
  else syntax.eachChild(node, (child) => rewrite(child, context));

  if (ts.isTaggedTemplateExpression(node)) rewriteCallee(node, context, node.getStart());
  if (syntax.isClosure(node) && !isInlineCallback(node, context)) describeClosure(node, context);
  if (context.plan.regions.has(node)) wrapRegion(node, context);
  if (node.parent && isLookedInto(node) && context.mayBeAnswer(node)) {
    context.output.wrap(node, `${context.$}.on(`, ")");
  }
  if (ts.isAwaitExpression(node) && mayBeLazy(node.expression, context)) {
    context.output.wrap(node.expression, `${context.$}.awaited(`, ")");
  }
}

/** In code that is otherwise left alone, points `#names` at the symbols that replace them. */
export function renamePrivates(root: ts.Node, plan: Plan): void {
  const isCompiled = (node: ts.Node): boolean => plan.classes.some((each) => each.node === node);
  if (isCompiled(root)) return;
  for (const name of syntax.collect(root, ts.isPrivateIdentifier, isCompiled)) {
    const key = privateKey(plan, name);
    const { parent } = name;
    if (key === undefined) continue;
    if (!ts.isPropertyAccessExpression(parent)) plan.output.replace(name.getStart(), name.end, key);
    else {
      const opening = parent.questionDotToken ? "?.[" : "[";
      plan.output.replace(parent.expression.end, parent.end, `${opening}${key}]`);
    }
  }
}

/** Whether the language iterates, destructures or prints a value, with no call in sight. */
function isLookedInto(node: ts.Node): node is ts.Expression {
  const { parent } = node;
  if (syntax.isTarget(node)) return false;
  if (ts.isForOfStatement(parent)) return parent.expression === node;
  if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent)) return true;
  if (ts.isYieldExpression(parent)) return parent.expression === node && !!parent.asteriskToken;
  if (ts.isTemplateSpan(parent)) {
    const isTagged = ts.isTaggedTemplateExpression(parent.parent.parent);
    return parent.expression === node && !isTagged && !ts.isBinaryExpression(node);
  }
  if (ts.isVariableDeclaration(parent)) {
    return parent.initializer === node && !ts.isIdentifier(parent.name);
  }
  if (!syntax.isAssignment(parent) || parent.right !== node) return false;
  if (!ts.isExpressionStatement(syntax.rewrap(parent).parent)) return false;
  return ts.isArrayLiteralExpression(parent.left) || ts.isObjectLiteralExpression(parent.left);
}

/** Whether awaiting a value may be what starts the work, as with a query builder. */
function mayBeLazy(expression: ts.Expression, context: Context): boolean {
  return !ts.isCallOrNewExpression(syntax.unwrap(expression)) && context.mayBeAnswer(expression);
}
