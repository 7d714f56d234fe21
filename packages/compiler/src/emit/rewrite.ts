// Rewrites a member's code to run in a transaction. Its control flow stays as it is.
import { ts } from "ts-morph";
import { isSettled } from "../front/awaits.js";
import { isReference } from "../front/scopes.js";
import * as syntax from "../front/syntax.js";
import { isInlineCallback, needsNoSite } from "./call-sites.js";
import { describeClosure, describeMethod, wrapRegion } from "./captures.js";
import { isLink, rewriteCallee, rewriteChain, rewriteNew, wasCalled } from "./chains.js";
import type { Context } from "./context.js";
import { markFunction } from "./marks.js";
import { markModuleWrite } from "./module-writes.js";
import { unnestDeclaration, unnestHead } from "./patterns.js";
import { routeTest } from "./privates.js";
import { removeAwait, saveLocal } from "./procedures.js";

export function rewrite(node: ts.Node, context: Context): void {
  if (ts.isClassLike(node) || ts.isDecorator(node)) return;

  if (isLink(node)) rewriteChain(node, context);
  else if (ts.isNewExpression(node)) rewriteNew(node, context);
  else syntax.eachChild(node, (child) => rewrite(child, context));

  context.direct?.rewrite(node);
  if (ts.isTaggedTemplateExpression(node)) rewriteCallee(node, context, node.getStart());
  if (syntax.isClosure(node) && !isInlineCallback(node, context)) describeClosure(node, context);
  if (ts.isMethodDeclaration(node)) describeMethod(node, context);
  if (ts.isBinaryExpression(node)) routeTest(node, context.plan);
  markModuleWrite(node, context);
  markFunction(node, context.plan);
  if (context.plan.regions.has(node)) wrapRegion(node, context);
  if (node.parent && isLookedInto(node) && context.mayBeAnswer(node)) {
    context.output.wrap(node, `${context.$}.on(`, ")");
  }
  if (node.parent && isDestructured(node) && wasCalled(node, context)) {
    context.output.wrap(node, `${context.$}.called(`, ")");
  }
  if (ts.isExpression(node) && mayBeLazy(node, context)) {
    context.output.wrap(node, `${context.$}.awaited(`, ")");
  }
  if (ts.isForOfStatement(node) && node.awaitModifier) {
    context.output.wrap(node.expression, `${context.$}.awaitedEach(`, ")");
  }
  if (ts.isAwaitExpression(node) && context.plan.copy === "procedure") removeAwait(node, context);
  saveLocal(node, context);
  if (ts.isVariableStatement(node)) rewriteUsing(node.declarationList, context);
  if (ts.isVariableDeclaration(node)) unnestDeclaration(node, context);
  unnestHead(node, context);
}

/** Whether the language iterates, destructures or converts a value, with no call in sight. */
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
  if (isConverted(node)) return true;
  if (ts.isVariableDeclaration(parent)) {
    return parent.initializer === node && !ts.isIdentifier(parent.name);
  }
  if (!syntax.isAssignment(parent) || parent.right !== node) return false;
  if (!ts.isExpressionStatement(syntax.rewrap(parent).parent)) return false;
  return ts.isArrayLiteralExpression(parent.left) || ts.isObjectLiteralExpression(parent.left);
}

/** Whether a declaration takes properties of a value. */
function isDestructured(node: ts.Node): node is ts.Expression {
  const { parent } = node;
  const isSource = ts.isVariableDeclaration(parent) && parent.initializer === node;
  return isSource && ts.isObjectBindingPattern(parent.name);
}

/** Whether an operator turns a named value into a primitive, as in `"?" + query`. */
function isConverted(node: ts.Node): boolean {
  if (!ts.isIdentifier(node) && !syntax.isAccess(node)) return false;
  const { parent } = syntax.rewrap(node);
  if (ts.isBinaryExpression(parent)) {
    return /^([-+*/%<>]|\*\*)=?$/.test(parent.operatorToken.getText());
  }
  return ts.isPrefixUnaryExpression(parent) && parent.operator !== ts.SyntaxKind.ExclamationToken;
}

/** Whether awaiting a value may be what starts the work, as with a query builder. */
function mayBeLazy(node: ts.Expression, context: Context): boolean {
  const isValue = isReference(node) || syntax.isAccess(node) || ts.isCallExpression(node);
  if (!isValue && !ts.isConditionalExpression(node) && !ts.isBinaryExpression(node)) return false;
  if (ts.isBinaryExpression(node) && !/^(\?\?|\|\||&&)?=?$/.test(node.operatorToken.getText())) {
    return false;
  }
  if (!isSettled(node) || syntax.isAccess(syntax.rewrap(node).parent)) return false;
  if (!ts.isCallExpression(node)) return context.mayBeAnswer(node);
  // An outside call settles its own answer. Compiled code may pass one on.
  const callee = syntax.unwrap(node.expression);
  if (ts.isIdentifier(callee)) return context.mayBeAnswer(callee);
  return syntax.isThis(syntax.rootOf(callee)) && needsNoSite(node, context);
}

/** `using a = open()` becomes `const a = open(); using $exit_a = $.resource(site, a)`. */
function rewriteUsing(list: ts.VariableDeclarationList, context: Context): void {
  if (!(list.flags & ts.NodeFlags.Using)) return;
  const { output } = context;
  const keyword = list.getText().startsWith("await") ? "await using" : "using";
  let end = list.getStart();
  for (const declaration of list.declarations) {
    const name = declaration.name.getText();
    const site = output.site(declaration, { text: `the disposal of ${name}` });
    const resource = `${output.names.exit}_${name} = ${context.$}.resource(${site}, ${name})`;
    output.replace(end, declaration.getStart(), end === list.getStart() ? "const " : "; const ");
    output.text.appendLeft((end = declaration.end), `; ${keyword} ${resource}`);
  }
}
