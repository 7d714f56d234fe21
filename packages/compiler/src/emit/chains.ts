// Sends calls and member accesses through the dispatcher, which decides what each callee is.
//
//   quote(id)       $.fn(site, quote)(id)
//   api.get(id)     $.method(site, api, "get")(id)
//   reply.status    $.on(reply).status
//   cart.total = 0  $.into(cart).total = 0
//   a?.b(c)         $.chain(($held = a) == null ? undefined : $.method(site, $held, "b")(c))
//
// Arguments stay where they are, so everything is evaluated in the order of the source.
import { ts } from "ts-morph";
import { isLibraryMethod } from "../front/library.js";
import * as syntax from "../front/syntax.js";
import { resumes } from "../graph/exactness.js";
import { callOf, callSite, needsNoSite } from "./call-sites.js";
import { type Context, privateKey } from "./context.js";

type Link = syntax.Access | ts.CallExpression | ts.NonNullExpression;

export function isLink(node: ts.Node): node is Link {
  return syntax.isAccess(node) || ts.isCallExpression(node) || ts.isNonNullExpression(node);
}

export function rewriteChain(node: Link, context: Context): void {
  const lowers = ts.isOptionalChain(node) && !ts.isDeleteExpression(syntax.rewrap(node).parent);
  rewriteLink(node, context, lowers);
  if (lowers) context.output.wrap(node, `${context.$}.chain(`, ")");
}

export function rewriteNew(node: ts.NewExpression, context: Context): void {
  syntax.eachChild(node, (child) => context.visit(child, context));
  if (needsNoSite(node, context)) return;
  const { output } = context;
  const opening = `${context.$}.construct(${callSite(node, context)},`;
  output.replace(node.getStart(), node.getStart() + "new".length, opening);
  output.text.appendLeft(node.expression.end, ")");
  if (!node.arguments) output.text.appendLeft(node.end, "()");
}

/** Routes a callee that is not a member access. `start` is where its text now begins. */
export function rewriteCallee(
  call: ts.CallExpression | ts.TaggedTemplateExpression,
  context: Context,
  start: number,
): void {
  const callee = ts.isCallExpression(call) ? call.expression : call.tag;
  if (syntax.isAccess(syntax.unwrap(callee)) || needsNoSite(call, context)) return;
  const opening = `${context.$}.fn(${callSite(call, context)}, `;
  context.output.text.prependRight(start, opening).appendLeft(callee.end, ")");
}

/** Returns where the link's text now begins: after the last `?.`, once that has become a test. */
function rewriteLink(node: Link, context: Context, lowers: boolean): number {
  const { text, names } = context.output;
  const inner = node.expression;
  let start = node.getStart();
  if (ts.isOptionalChain(node) && ts.isOptionalChain(inner)) {
    start = rewriteLink(inner, context, lowers);
  } else context.visit(inner, context);
  if (ts.isNonNullExpression(node)) return start;

  if (ts.isCallExpression(node)) rewriteCallee(node, context, start);
  const tests = lowers && node.questionDotToken !== undefined;
  if (tests) {
    text.prependRight(start, `(${names.held} = `).appendLeft(inner.end, ") == null ? undefined : ");
    text.prependRight(inner.end, names.held);
    start = inner.end;
  }

  if (syntax.isAccess(node)) rewriteAccess(node, context, start, lowers);
  else {
    if (tests) context.output.replace(inner.end, node.questionDotToken.end, " ");
    for (const argument of node.arguments) context.visit(argument, context);
  }
  return start;
}

function rewriteAccess(
  node: syntax.Access,
  context: Context,
  start: number,
  lowers: boolean,
): void {
  const { output } = context;
  const whole = node.expression;
  const key = ts.isPropertyAccessExpression(node) ? privateKey(context.plan, node.name) : undefined;
  if (ts.isElementAccessExpression(node)) context.visit(node.argumentExpression, context);

  /** Rewrites the punctuation: `before` a key expression and `after` it, or `dot` before a name. */
  const punctuate = (before: string, after: string, dot?: string): void => {
    if (ts.isElementAccessExpression(node)) {
      output.replace(whole.end, node.argumentExpression.getStart(), before);
      output.replace(node.argumentExpression.end, node.end, after);
    } else if (key === undefined && dot !== undefined) {
      output.replace(whole.end, node.name.getStart(), dot);
    } else
      output.replace(whole.end, node.end, before + (key ?? JSON.stringify(node.name.text)) + after);
  };

  /** Makes the object and the key the last arguments of a call. */
  const passKey = (opening: string, afterObject: string, closing: string): void => {
    output.text.prependRight(start, opening);
    const isList =
      ts.isElementAccessExpression(node) && ts.isBinaryExpression(node.argumentExpression);
    punctuate(`${afterObject}, ${isList ? "(" : ""}`, `${isList ? ")" : ""}${closing}`);
  };

  const call = callOf(node);
  const isRouted = call !== undefined && !needsNoSite(call, context);
  if (isRouted && whole.kind !== ts.SyntaxKind.SuperKeyword) {
    return passKey(`${context.$}.method(${callSite(call, context)}, `, "", ")");
  }
  const { runtime } = output.names;
  if (context.direct?.calls(node) && call && ts.isCallExpression(call)) {
    output.text.appendLeft(call.arguments.pos, "this, ");
    const isAtOnce = context.plan.copy === "procedure" && resumes(call, context.member);
    const [opening, closing] = isAtOnce ? [`${runtime}.procedure(`, ")"] : ["", ""];
    return passKey(`${opening}${runtime}.method(`, "", `)${closing}.call`);
  }

  const keepsTest = ts.isOptionalChain(node) && !lowers;
  const view = call || keepsTest ? undefined : viewOf(node, context);
  if (view) output.text.prependRight(start, `${context.$}.${view}(`);
  if (context.direct?.reaches(node)) {
    const how = syntax.isTarget(node) ? "at" : context.direct.wantsDraft(node) ? "get" : "read";
    return passKey(`${runtime}.${how}(`, view ? ")" : "", how === "at" ? ").value" : ")");
  }
  if (view || key || (lowers && node.questionDotToken)) {
    const close = view ? ")" : keepsTest && node.questionDotToken ? "?." : "";
    punctuate(`${close}[`, "]", `${close}.`);
  }
  if (isRouted) output.wrap(node, `${context.$}.fn(${callSite(call, context)}, `, ", this)");
}

function viewOf(node: syntax.Access, context: Context): "on" | "into" | "called" | undefined {
  if (syntax.isThis(syntax.unwrap(node.expression))) return undefined;
  if (ts.isPropertyAccessExpression(node) && ts.isPrivateIdentifier(node.name)) return undefined;
  if (syntax.isTarget(node)) return context.isForeign(node.expression) ? undefined : "into";
  if (context.mayBeAnswer(node.expression)) return "on";
  return !leadsToCallee(node) && wasCalled(node.expression, context) ? "called" : undefined;
}

/** Whether a node is a module's variable that was called before, as in `validate.errors`. */
export function wasCalled(node: ts.Expression, context: Context): boolean {
  const owner = syntax.unwrap(node);
  if (!ts.isIdentifier(owner) || !context.isForeign(owner)) return false;
  if (context.plan.mutated.has(owner.text)) return false;
  return syntax.collect(context.member, ts.isCallExpression).some((call) => {
    const callee = syntax.unwrap(call.expression);
    const target = syntax.isAccess(callee) ? syntax.unwrap(callee.expression) : callee;
    return call.end <= node.pos && ts.isIdentifier(target) && target.text === owner.text;
  });
}

/** In `client.users.get()`, `users` is a part of the client. In `ajv.errors.map()` it is data. */
function leadsToCallee(access: ts.Node): boolean {
  const node = syntax.rewrap(access);
  const { parent } = node;
  if (ts.isNewExpression(parent)) return parent.expression === node;
  if (!syntax.isAccess(parent) || parent.expression !== node) return false;
  return callOf(parent) ? !isLibraryMethod(syntax.keyOf(parent) ?? "") : leadsToCallee(parent);
}
