// Notes what each function that an attribute may hold was made from. See front/functions.ts.
//
//   this.save.bind(this)     $mark(this.save.bind(this), this, this.save)
//   tick = () => {}          tick = $mark({ tick: () => {} }.tick, this, "tick")
import { ts } from "ts-morph";
import { memberName } from "../front/classes.js";
import type { NamedFunction } from "../front/functions.js";
import { rewrap, unwrap } from "../front/syntax.js";
import { type Plan, privateKey } from "./context.js";
import { hiddenKey } from "./privates.js";
import { isLocal } from "./table.js";

export function markFunction(node: ts.Node, plan: Plan): void {
  const made = plan.functions.get(node);
  if (!made) return;
  const { output, table } = plan;
  const name = made.kind === "bound" ? undefined : inferredName(node);
  if (name) output.wrap(node, `{ ${name}: `, ` }[${name}]`);

  const source =
    made.kind === "bound"
      ? `this, ${methodText(made.method, plan)}`
      : made.kind === "constant"
        ? `null, ${table.place(made.name, made.name)}`
        : `this, ${arrowKey(made, plan)}`;
  const mark = table.mark();
  const isAlone = isLocal(ts.findAncestor(node, ts.isClassLike)!);
  const callee = isAlone ? `(typeof ${mark} === "function" ? ${mark} : (f) => f)` : mark;
  output.wrap(node, `${callee}(`, `, ${source})`);
}

/** The key of the factory that makes an arrow again, as an expression. */
export function arrowKey({ kind, member, name }: NamedFunction, plan: Plan): string {
  return kind === "field" ? fieldKey(member, plan) : JSON.stringify(`\0${name}`);
}

/** The key under which an instance holds a field, as an expression. */
export function fieldKey(field: ts.ClassElement | ts.ParameterDeclaration, plan: Plan): string {
  const { name } = field;
  const hidden = ts.isParameter(field) ? undefined : hiddenKey(field, plan);
  if (hidden) return hidden;
  const isComputed = name && ts.isComputedPropertyName(name);
  return isComputed ? name.expression.getText() : JSON.stringify(memberName(field));
}

/** The name that the language gives a function by its place, and would not inside a call. */
function inferredName(node: ts.Node): string | undefined {
  const { parent } = rewrap(node);
  const { name, initializer } = parent as { name?: ts.Node; initializer?: ts.Node };
  if (!name || initializer !== rewrap(node)) return undefined;
  return ts.isMemberName(name) || ts.isStringLiteral(name) ? JSON.stringify(name.text) : undefined;
}

function methodText(method: ts.Expression, plan: Plan): string {
  const node = unwrap(method);
  if (!ts.isPropertyAccessExpression(node)) return node.getText();
  const key = privateKey(plan, node.name);
  const dot = node.questionDotToken ? "?." : key ? "" : ".";
  return methodText(node.expression, plan) + dot + (key ? `[${key}]` : node.name.text);
}
