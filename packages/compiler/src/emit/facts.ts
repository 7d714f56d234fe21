// What the runtime is told about a class. See `Facts` in the runtime's classes/table.ts.
import { ts } from "ts-morph";
import { asMethod, isCallable, memberName } from "../front/classes.js";
import { isRepeatable, type NamedFunction } from "../front/functions.js";
import { comparedImports, hazardsIn } from "../front/hazards.js";
import { assignedByConstructor, isRequired } from "../front/required-fields.js";
import { isReference } from "../front/scopes.js";
import { collect, isStatic, spanOf } from "../front/syntax.js";
import type { Plan } from "./context.js";
import { arrowKey, fieldKey } from "./marks.js";
import { hiddenKey } from "./privates.js";

type Field = ts.PropertyDeclaration | ts.ParameterDeclaration;

/** The properties of the facts, but for the twin. The class's code must be rewritten already. */
export function factsOf(
  node: ts.ClassLikeDeclaration,
  arrows: readonly NamedFunction[],
  plan: Plan,
): string[] {
  const obstacle = plan.obstacles.get(node);
  const fields = fieldsOf(node);
  const factory = (key: string, value: ts.Node): string =>
    `[${key}]() { return ${plan.output.slice(value)}; }`;

  const internal = node.members
    .filter((member) => asMethod(member).length > 0 && !isCallable({ member }) && !isStatic(member))
    .filter(({ name }) => name && !ts.isPrivateIdentifier(name));
  const initializers = fields
    .filter((field) => canInitialize(field, plan))
    .map((field) => factory(fieldKey(field, plan), field.initializer!));
  const hidden = fields.flatMap(
    (field) => (!ts.isParameter(field) && hiddenKey(field, plan)) || [],
  );
  const lists = {
    fields: fields.map((field) => fieldKey(field, plan)),
    internal: internal.map((member) => JSON.stringify(memberName(member))),
    hidden,
    required: requiredKeys(node, plan),
  };
  const tables = {
    initializers,
    arrows: arrows.map((arrow) => factory(arrowKey(arrow, plan), arrow.node)),
  };
  return [
    ...(obstacle ? [`obstacle: ${JSON.stringify(obstacle)}`] : []),
    ...stated(lists).map(([name, items]) => `${name}: [${items}]`),
    ...stated(tables).map(([name, items]) => `${name}: { ${items} }`),
  ];
}

/** What is left to the runtime to warn of. A class that is compiled in place has had the rest. */
export function hazardsOf(node: ts.ClassLikeDeclaration, isInPlace: boolean, plan: Plan): string[] {
  const { source } = plan.output;
  const warnings = (isInPlace ? [] : hazardsIn(source, node)).map(
    ({ span, code, message, remedy }) =>
      JSON.stringify(`${span.line} ${code}: ${message} ${remedy}`),
  );
  const compared = comparedImports(source, node).map((value) => {
    const text = value.getText();
    return `[${spanOf(value).line}, ${JSON.stringify(text)}, () => ${text}]`;
  });
  return stated({ warnings, compared }).map(([name, items]) => `${name}: [${items}]`);
}

/** The static fields, as an expression for a static block at the end of the class. */
export function staticsOf(node: ts.ClassLikeDeclaration, self: string): string | undefined {
  const statics = node.members.filter(isStatic).filter((member) => !ts.isFunctionLike(member));
  const hidden = statics
    .flatMap(({ name }) => (name && ts.isPrivateIdentifier(name) ? [name.text] : []))
    .map((name) => `, ${JSON.stringify(name)}: ${self}.${name}`);
  return statics.length > 0 ? `{ ...${self}${hidden.join("")} }` : undefined;
}

function stated(groups: Record<string, string[]>): [string, string][] {
  const filled = Object.entries(groups).filter(([, items]) => items.length > 0);
  return filled.map(([name, items]) => [name, items.join(", ")]);
}

/** Those that an initializer can supply are left out. */
function requiredKeys(node: ts.ClassLikeDeclaration, plan: Plan): string[] {
  const fields = fieldsOf(node);
  const assigned = assignedByConstructor(node);
  const declared = fields
    .filter((field) => ts.isParameter(field) || asMethod(field).length === 0)
    .filter((field) => !canInitialize(field, plan) && isRequired(field, assigned));
  const undeclared = assigned.filter(
    (name) => !name.startsWith("#") && !fields.some((field) => memberName(field) === name),
  );
  return [
    ...declared.map((field) => fieldKey(field, plan)),
    ...undeclared.map((name) => JSON.stringify(name)),
  ];
}

/** In the order in which an instance gets them. */
function fieldsOf({ members }: ts.ClassLikeDeclaration): Field[] {
  const parameters = members
    .filter(ts.isConstructorDeclaration)
    .flatMap((member) => member.parameters)
    .filter((parameter) => ts.isParameterPropertyDeclaration(parameter, parameter.parent));
  const fields = members
    .filter(ts.isPropertyDeclaration)
    .filter((field) => !isStatic(field))
    .filter(({ name }) => !ts.isComputedPropertyName(name) || isRepeatable(name.expression));
  return [...fields, ...parameters];
}

/** Whether a field's initializer can give it to an object that was stored without it. */
function canInitialize(field: Field, { output }: Plan): boolean {
  // A class must not be evaluated in two places.
  if (!field.initializer || collect(field.initializer, ts.isClassLike).length > 0) return false;
  if (!ts.isParameter(field)) return asMethod(field).length === 0;
  const { scopes } = output.source;
  return !collect(field.initializer, isReference).some((name) => {
    const variable = scopes.local(name, field.parent);
    return variable !== undefined && variable.pos < field.initializer!.pos;
  });
}
