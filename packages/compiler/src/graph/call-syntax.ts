// The parts of a call, whether it is written with parentheses, `new` or a template.
import { ts } from "ts-morph";
import type { Scopes } from "../front/scopes.js";
import { excerpt, isAccess, isThis, keyOf, unwrap } from "../front/syntax.js";
import type { Call } from "./ir.js";
import { reports } from "./verbs.js";

export function isCall(node: ts.Node): node is Call {
  return ts.isCallOrNewExpression(node) || ts.isTaggedTemplateExpression(node);
}

export function calleeOf(call: Call): ts.Expression {
  return unwrap(ts.isTaggedTemplateExpression(call) ? call.tag : call.expression);
}

/** The callee without the arguments along its chain: `db.insert().values`. */
export function calleeText(call: Call): string {
  const textOf = (node: ts.Expression): string => {
    if (ts.isCallExpression(node)) return `${textOf(node.expression)}()`;
    if (!ts.isPropertyAccessExpression(node)) return excerpt(node);
    return `${textOf(node.expression)}${node.questionDotToken ? "?." : "."}${node.name.text}`;
  };
  return textOf(calleeOf(call));
}

export function argumentsOf(call: Call): readonly ts.Expression[] {
  return ts.isTaggedTemplateExpression(call) ? [call.template] : (call.arguments ?? []);
}

/** `create`, in `stripe.customers.create()`. */
export function nameOf(call: Call): string {
  const callee = calleeOf(call);
  return isAccess(callee) ? (keyOf(callee) ?? "") : ts.isIdentifier(callee) ? callee.text : "";
}

/** Whether a call seems to tell a logger or a span something. A stream's `end` may take data. */
export function isReport(call: Call): boolean {
  const name = nameOf(call);
  return reports(name) && (name !== "end" || argumentsOf(call).length === 0);
}

/** `stripe.customers`, in `stripe.customers.create()`. */
export function receiverOf(call: Call): ts.Expression | undefined {
  const callee = calleeOf(call);
  return isAccess(callee) ? unwrap(callee.expression) : undefined;
}

/** Where a chain of calls and members starts: `db` in `db.insert(a).values(b)`, or `this.db`. */
export function clientOf(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  if (isCall(node)) return clientOf(calleeOf(node));
  if (ts.isAwaitExpression(node)) return clientOf(node.expression);
  return isAccess(node) && !isThis(node.expression) ? clientOf(node.expression) : node;
}

/** Whether a call is made on a variable that was declared as a standard collection. */
export function isOnCollection(scopes: Scopes, call: Call): boolean {
  const receiver = receiverOf(call);
  const declaration = receiver && ts.isIdentifier(receiver) && scopes.resolve(receiver)?.parent;
  const value = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  return !!value && /^(\[|new (Weak)?(Map|Set)\b)/.test(value.getText());
}
