// Decides which calls the runtime must look at, and what it is told about each.
import { ts } from "ts-morph";
import { isAwaitedAtOnce, isSettled, returnedFrom } from "../front/awaits.js";
import { lookUp } from "../front/classes.js";
import { asksTheWorld, iterators, libraryName } from "../front/library.js";
import { resetBy } from "../front/module-state.js";
import * as syntax from "../front/syntax.js";
import { calleeText } from "../graph/call-syntax.js";
import { isReadAnew } from "../graph/clock.js";
import { resumes } from "../graph/exactness.js";
import { isAwaited } from "../graph/waits.js";
import { type Context, privateKey } from "./context.js";

export type Call = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

export function needsNoSite(call: Call, context: Context): boolean {
  const callee = syntax.unwrap(calleeOf(call));
  const { kind } = callee;
  if (kind === ts.SyntaxKind.SuperKeyword || kind === ts.SyntaxKind.ImportKeyword) return true;
  // Bundlers look for `require("...")` and `import.meta.glob("...")` as they are written.
  if (callee.getText() === "require" || ts.isMetaProperty(syntax.rootOf(callee))) return true;
  // An error made on the spot keeps the user's line at the top of its stack.
  if (ts.isNewExpression(call) && ts.isThrowStatement(call.parent)) return true;

  const library = libraryName(context.output.source.scopes, callee);
  if (library) {
    const count = argumentsOf(call).length;
    const isInert = count === 0 || /^(Math\.|Number\.|Array\.isArray$|\w*Error$)/.test(library);
    return isInert && !asksTheWorld(library, count);
  }
  if (!ts.isPropertyAccessExpression(callee)) return false;
  if (ts.isPrivateIdentifier(callee.name) && !privateKey(context.plan, callee.name)) return true;
  return isOwnCall(call, context);
}

/** The call whose callee an access is. */
export function callOf(
  access: ts.Node,
): ts.CallExpression | ts.TaggedTemplateExpression | undefined {
  const node = syntax.rewrap(access);
  const { parent } = node;
  if (ts.isCallExpression(parent) && parent.expression === node) return parent;
  return ts.isTaggedTemplateExpression(parent) && parent.tag === node ? parent : undefined;
}

export function callSite(call: Call, context: Context): string {
  const callee = syntax.unwrap(calleeOf(call));
  const receiver =
    syntax.isAccess(callee) && !ts.isNewExpression(call) ? callee.expression : undefined;
  const args = argumentsOf(call);
  const spread = args.findIndex(ts.isSpreadElement);
  const isMutated = (input: ts.Expression): boolean =>
    context.plan.mutated.has(syntax.rootOf(input).getText());
  const foreign = [receiver, ...(spread < 0 ? args : args.slice(0, spread))].flatMap((input, i) =>
    input && context.isForeign(input) && (i === 0 || !isMutated(input)) ? [i] : [],
  );
  const { graph, output } = context;
  const awaited = isSettled(call) || isAwaitedOnce(returnedFrom(call), context);
  return output.site(call, {
    text: calleeText(call),
    awaited,
    returned: awaited && returnedFrom(call) !== undefined,
    deferred: !awaited && isAwaited(output.source.scopes, call),
    resumes: resumes(call, context.member),
    clock: graph && isReadAnew(output.source.scopes, graph, call),
    paced: context.plan.usesOnDiscard,
    optional: ts.isCallExpression(call) && call.questionDotToken !== undefined,
    foreign,
    mutated: receiver && foreign[0] === 0 && isMutated(receiver),
    ...context.plan.moduleState.reachOf(callee),
    resets: !!resetBy(output.source.scopes, call),
    inline: args.some((argument) => isInlineCallback(argument, context)),
    ...context.direct?.factsOf(call),
  });
}

/** Whether a node is the function in `await atMostOnce(() => ...)`. */
export function isAwaitedOnce(node: ts.Node | undefined, { output }: Context): boolean {
  const call = node?.parent;
  if (!call || !ts.isCallExpression(call)) return false;
  return output.source.reknitExport(call.expression) === "atMostOnce" && isSettled(call);
}

/** Whether a closure is handed straight to something like `map`, and so needs no description. */
export function isInlineCallback(node: ts.Node, context: Context): boolean {
  const { parent } = node;
  if (!syntax.isClosure(node) || !ts.isCallExpression(parent)) return false;
  const callee = parent.expression;
  return (
    syntax.isAccess(callee) &&
    iterators.has(syntax.keyOf(callee) ?? "") &&
    !context.isForeign(callee.expression) &&
    !isAwaitedAtOnce(parent)
  );
}

/**
 * Whether a call is of a helper method. One whose promise is not awaited at once is left to the
 * runtime, which must be able to drop it.
 */
export function isOwnCall(call: Call, context: Context): boolean {
  const callee = syntax.unwrap(calleeOf(call));
  if (!ts.isPropertyAccessExpression(callee)) return false;
  const owner = ts.findAncestor(callee, (n) => n === context.member || syntax.bindsThis(n));
  const isOnThis = callee.expression.kind === ts.SyntaxKind.ThisKeyword && owner === context.member;
  if (!isOnThis || syntax.isStatic(context.member)) return false;
  const [method] = lookUp(context.compiled, callee.name.text);
  if (!method || ts.isAccessor(method.member)) return false;
  return isAwaitedAtOnce(call) || !syntax.isAsync(method.code);
}

function calleeOf(call: Call): ts.Expression {
  return ts.isTaggedTemplateExpression(call) ? call.tag : call.expression;
}

function argumentsOf(call: Call): readonly ts.Expression[] {
  return ts.isTaggedTemplateExpression(call) ? [] : (call.arguments ?? []);
}
