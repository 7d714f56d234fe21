// Gives a version the members that the language ties to one instance.
//
//   #serial = 0           #serial = $reknit.hide(this, $serial, 0)
//   book = () => {...}    book = this[$book](); [$book]() { return () => {...}; }
//
// A `#name` becomes a symbol, and an arrow function gets a factory that can bind it to any `this`.
import { ts } from "ts-morph";
import { memberName } from "../front/classes.js";
import { type Plan, privateKey } from "./context.js";

/** The key under which an instance holds a field, as an expression. */
export function fieldKey(
  field: ts.PropertyDeclaration | ts.ParameterDeclaration,
  plan: Plan,
): string {
  const hidden = ts.isPropertyDeclaration(field) ? hiddenKey(field, plan) : undefined;
  if (hidden !== undefined) return hidden;
  const { name } = field;
  return ts.isComputedPropertyName(name)
    ? name.expression.getText()
    : JSON.stringify(memberName(field));
}

/** Returns the key of the factory, for an arrow-function field. */
export function rewriteField(
  field: ts.PropertyDeclaration,
  plan: Plan,
  isArrow: boolean,
): string | undefined {
  const { output } = plan;
  const { initializer, name, exclamationToken } = field;
  const key = hiddenKey(field, plan);
  const [opening, closing] = key ? [`${output.names.runtime}.hide(this, ${key}, `, ")"] : ["", ""];
  const factory = isArrow ? output.key(field.parent, `${memberName(field)} arrow`) : undefined;

  if (initializer && factory) {
    const site = output.site(field, { text: "closure" });
    const closure = `${output.names.runtime}.enter().closure(${site}, `;
    output.wrap(initializer, closure, ", () => [this])");
    output.wrap(
      initializer,
      `${opening}this[${factory}]()${closing}; [${factory}]() { return `,
      "; }",
    );
  } else if (initializer) output.wrap(initializer, opening, closing);
  else if (key) {
    if (exclamationToken) output.replace(exclamationToken.getStart(), exclamationToken.end, " ");
    const end = (field.type ?? field.questionToken ?? exclamationToken ?? name).end;
    output.text.appendLeft(end, ` = ${opening}undefined${closing}`);
  }

  if (key && ts.isAutoAccessorPropertyDeclaration(field)) {
    const label = ts.isPrivateIdentifier(name) ? `[${privateKey(plan, name)}]` : name.getText();
    const pair = `get ${label}() { return this[${key}]; } set ${label}(v) { this[${key}] = v; }`;
    output.replace(field.getStart(), name.end, `${pair} #${key}`);
  }
  // The next member may now start with `[`.
  if (!field.getText().endsWith(";")) output.text.appendLeft(field.end, ";");
  return factory;
}

export function hiddenKey(field: ts.PropertyDeclaration, plan: Plan): string | undefined {
  if (!ts.isAutoAccessorPropertyDeclaration(field)) return privateKey(plan, field.name);
  return plan.output.key(field.parent, `#${memberName(field)} accessor`);
}
