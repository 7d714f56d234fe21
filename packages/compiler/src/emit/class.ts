// Rewrites a class's members, and replaces its decorator by a static block that registers it.
import { ts } from "ts-morph";
import { attributesOf, type CompiledClass, isCallable, type Method } from "../front/classes.js";
import { isReference } from "../front/scopes.js";
import { collect, contains, isStatic } from "../front/syntax.js";
import type { ClassGraphs } from "../graph/class-graphs.js";
import { Context, type Plan, privateKey } from "./context.js";
import { fieldKey, hiddenKey, rewriteField } from "./fields.js";
import { renamePrivates, rewrite } from "./procedure.js";

export function emitClass(graphs: ClassGraphs, plan: Plan): void {
  const { compiled } = graphs;
  const { output } = plan;
  const facts: Record<"hidden" | "arrows" | "initializers", string[]> = {
    hidden: [],
    arrows: [],
    initializers: [],
  };
  const keepInitializer = (field: ts.PropertyDeclaration | ts.ParameterDeclaration): void => {
    if (!field.initializer) return;
    const value = output.text.slice(field.initializer.getStart(), field.initializer.end);
    facts.initializers.push(`[${fieldKey(field, plan)}]() { return ${value}; }`);
  };

  for (const member of compiled.node.members) {
    const method = compiled.methods.find((each) => each.member === member);
    const isField = ts.isPropertyDeclaration(member) && !isStatic(member);
    if (method) emitMethod(method, graphs, plan);
    else if (isField && member.initializer) {
      rewrite(member.initializer, new Context(plan, compiled, member, undefined, rewrite));
      keepInitializer(member);
    } else if (isStatic(member)) renamePrivates(member, plan);

    const key = isField ? hiddenKey(member, plan) : member.name && privateKey(plan, member.name);
    if (isField) {
      const factory = rewriteField(member, plan, method !== undefined);
      if (factory) facts.arrows.push(`[${fieldKey(member, plan)}, ${factory}]`);
      else if (key) facts.hidden.push(key);
    } else if (key && member.name)
      output.replace(member.name.getStart(), member.name.end, `[${key}]`);
    else if (ts.isPropertyDeclaration(member) && !member.getText().endsWith(";")) {
      output.text.appendLeft(member.end, ";");
    }
  }
  for (const parameter of attributesOf(compiled).filter(ts.isParameter)) {
    const usesLocal = collect(parameter, isReference).some((name) =>
      output.source.scopes.local(name, parameter.parent),
    );
    if (!usesLocal) keepInitializer(parameter);
  }

  const internal = compiled.methods
    .filter((method) => !isCallable(method) && !isStatic(method.member))
    .filter(({ member }) => member.name && !ts.isPrivateIdentifier(member.name))
    .map(({ name }) => JSON.stringify(name));
  register(compiled, plan, [
    ...Object.entries({ internal, hidden: facts.hidden, arrows: facts.arrows })
      .filter(([, items]) => items.length > 0)
      .map(([name, items]) => `${name}: [${items.join(", ")}]`),
    ...(facts.initializers.length > 0
      ? [`initializers: { ${facts.initializers.join(", ")} }`]
      : []),
  ]);
}

function emitMethod(method: Method, graphs: ClassGraphs, plan: Plan): void {
  const { code } = method;
  const { compiled } = graphs;
  for (const parameter of code.parameters) {
    rewrite(parameter, new Context(plan, compiled, code, undefined, rewrite));
  }
  const context = new Context(plan, compiled, code, graphs.of(method), rewrite);
  rewrite(code.body, context);
  if (!context.prologue) return;
  if (ts.isBlock(code.body))
    plan.output.text.prependLeft(code.body.getStart() + 1, context.prologue);
  else plan.output.wrap(code.body, `{${context.prologue} return `, "; }");
}

function register(compiled: CompiledClass, { output }: Plan, facts: string[]): void {
  const { node, decorator, name } = compiled;
  const { text, names } = output;
  const end = node.end - 1;
  const lines = [...(decorator ? [`name: ${JSON.stringify(name ?? "")}`] : []), ...facts];
  const fields = lines.map((line) => `\n    ${line},`).join("");
  text.appendLeft(end, `  static { ${names.runtime}.define(this, {${fields}\n  }`);
  text.prependRight(end, "); }\n");
  if (!decorator) return;

  const { expression } = decorator;
  const options = ts.isCallExpression(expression) ? expression.arguments[0] : undefined;
  if (options) {
    text.appendLeft(end, ", ").move(options.getStart(), options.end, end);
    output.replace(decorator.getStart(), options.getStart(), "");
    output.replace(options.end, decorator.end, "");
  } else output.replace(decorator.getStart(), decorator.end, "");

  // Another decorator may replace the class with a subclass of its own.
  const hasOthers = ts.getDecorators(node)?.some((other) => !contains(decorator, other));
  if (hasOthers && ts.isClassDeclaration(node) && node.name) {
    text.appendLeft(node.end, ` ${names.runtime}.adopt(${node.name.text});`);
  }
}
