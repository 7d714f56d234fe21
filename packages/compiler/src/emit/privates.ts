// Lets a copy or a draft have the members that the language ties to one instance.
//
//   #n = 0            #n = 0; get [$n]() { return this.#n; } set [$n](value) { this.#n = value; }
//   #check() {}       [$check]() {}
//   this.#n++         this[$n]++
//
// A real instance keeps its native field. A copy has a property of its own under the symbol.
import { ts } from "ts-morph";
import { nameOf } from "../front/classes.js";
import { memberName } from "../front/classes.js";
import { isHidden } from "../front/plain-classes.js";
import * as syntax from "../front/syntax.js";
import { type Plan, privateKey, privateMember } from "./context.js";

/** The symbol under which a copy holds a `#field` or an `accessor`. */
export function hiddenKey(field: ts.ClassElement, plan: Plan): string | undefined {
  if (!isHidden(field) || !field.name || plan.obstacles.has(field.parent)) return undefined;
  if (!ts.isAutoAccessorPropertyDeclaration(field)) return privateKey(plan, field.name);
  return plan.output.names.key(field.parent, `#${memberName(field)} accessor`);
}

/** Returns the members that the class needs besides. */
export function exposeMember(member: ts.ClassElement, plan: Plan): string | undefined {
  const { output } = plan;
  const key = hiddenKey(member, plan);
  const name = member.name;
  if (!key || !name) return undefined;
  if (!ts.isPropertyDeclaration(member)) {
    return void output.replace(name.getStart(), name.end, `[${key}]`);
  }
  if (!ts.isAutoAccessorPropertyDeclaration(member))
    return accessors(`[${key}]`, `.${name.getText()}`);

  const label = ts.isPrivateIdentifier(name) ? `[${privateKey(plan, name)}]` : name.getText();
  output.replace(member.getStart(), name.end, `${accessors(label, `[${key}]`)} #${key}`);
  return accessors(`[${key}]`, `.#${key}`);
}

/** Rewrites `object.#name`, in code that is otherwise left alone. */
export function routeAccess(node: ts.PropertyAccessExpression, plan: Plan): void {
  const key = privateKey(plan, node.name);
  if (key === undefined) return;
  const object = syntax.unwrap(node.expression);
  // On an object of another class, the native name throws as it always did.
  const checked =
    ts.isIdentifier(object) && isNative(node.name)
      ? `${key} in ${object.text} ? ${key} : ${object.text}.${node.name.text}`
      : key;
  const opening = node.questionDotToken ? "?.[" : "[";
  plan.output.replace(node.expression.end, node.end, `${opening}${checked}]`);
}

/** Rewrites `#name in object`. */
export function routeTest(node: ts.BinaryExpression, plan: Plan): void {
  const { left, right } = node;
  const key = privateKey(plan, left);
  if (key === undefined) return;
  if (!isNative(left)) return plan.output.replace(left.getStart(), left.end, key);
  // A copy or a draft has the field under its symbol. On anything else, the accessor throws.
  const hasField = `try { return o[${key}], ${key} in o; } catch { return false; }`;
  const test = `(o) => { if (${left.getText()} in o) return true; ${hasField} }`;
  // The `!!` keeps the parenthesis from running into the line before.
  plan.output.replace(left.getStart(), right.getStart(), `!!(${test})(`);
  plan.output.text.appendLeft(right.end, ")");
}

/** Declares a class's symbols as near it as can be, so that each evaluation has its own. */
export function declareSymbols(node: ts.ClassLikeDeclaration, { output, table }: Plan): void {
  const keys = [...output.names.keysOf(node)];
  if (keys.length === 0) return;
  const symbols = keys.map(([description]) => {
    const symbol = `globalThis.Symbol(${JSON.stringify(description)})`;
    // Each evaluation of a class can read the others' fields, and has twins of its own.
    if (description === "twin") return symbol;
    return table.lasting(node, `${nameOf(node)} ${description}`).join(symbol);
  });
  const names = keys.map(([, name]) => name);
  const { parent } = syntax.rewrap(node);
  if (ts.isArrowFunction(parent) && !syntax.isAsync(parent)) {
    return output.wrap(node, `((${names.join(", ")}) => `, `)(${symbols.join(", ")})`);
  }
  const statement = ts.findAncestor(node, (each) => "statements" in each.parent) ?? node;
  const declarations = names.map((name, at) => `${name} = ${symbols[at]}`);
  output.text.prependRight(statement.getStart(), `const ${declarations.join(", ")};\n`);
}

/** Whether a `#name` is still there after the rewriting. */
function isNative(name: ts.Node): boolean {
  const member = privateMember(name as ts.PrivateIdentifier)!;
  return ts.isPropertyDeclaration(member) && !ts.isAutoAccessorPropertyDeclaration(member);
}

function accessors(label: string, place: string): string {
  return `get ${label}() { return this${place}; } set ${label}(value) { this${place} = value; }`;
}
