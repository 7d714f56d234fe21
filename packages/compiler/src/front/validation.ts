// Refuses the few constructs that cannot have a meaning in a versioned class, and warns of the
// decorators that would undo its meaning.
import { ts } from "ts-morph";
import { type CompiledClass, isCallable, memberName } from "./classes.js";
import { importOf } from "./scopes.js";
import type { Source } from "./source.js";
import { collect, isStatic, spanOf, unwrap } from "./syntax.js";

/** Those of NestJS, Inversify, TSyringe and TypeDI. */
const INJECTING =
  /^(Injectable|Controller|Resolver|WebSocketGateway|injectable|singleton|Service)$/;

export function validate(source: Source, compiled: CompiledClass): void {
  const { node, name, decorator, methods } = compiled;
  if (decorator && !name && !ts.isCallExpression(decorator.expression)) {
    source.report("unnamed-class", spanOf(decorator));
  }
  for (const other of (decorator && ts.getDecorators(node)) ?? []) {
    const label = exportedName(source, other.expression);
    if (INJECTING.test(label) && !source.accepts(spanOf(other))) {
      source.report("injected-class", spanOf(other), label, name ?? "this class");
    }
  }
  for (const method of methods) {
    if (method.name === "then" && isCallable(method)) {
      source.report("then-method", spanOf(method.member.name ?? method.member), name ?? "");
    }
  }
  for (const field of node.members.filter(ts.isPropertyDeclaration)) {
    const isHidden =
      ts.isPrivateIdentifier(field.name) ||
      ts.isAutoAccessorPropertyDeclaration(field) ||
      methods.some(({ member }) => member === field);
    if (isHidden && !isStatic(field) && ts.getDecorators(field)) {
      source.report("decorated-hidden-state", spanOf(field.name), memberName(field));
    }
  }
  for (const call of collect(node, ts.isCallExpression)) {
    const callee = unwrap(call.expression);
    if (ts.isIdentifier(callee) && callee.text === "eval")
      source.report("direct-eval", spanOf(call));
  }
}

/** The name by which a decorator is known where it comes from, if it is imported. */
function exportedName(source: Source, expression: ts.Expression): string {
  const callee = ts.isCallExpression(expression) ? expression.expression : expression;
  if (ts.isPropertyAccessExpression(callee)) return callee.name.text;
  return (ts.isIdentifier(callee) && importOf(source.scopes.resolve(callee))?.[1]) || "";
}
