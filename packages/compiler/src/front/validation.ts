// Refuses the few constructs that cannot have a meaning in a versioned class.
import { ts } from "ts-morph";
import { type CompiledClass, isCallable, memberName } from "./classes.js";
import type { Source } from "./source.js";
import { collect, isStatic, spanOf, unwrap } from "./syntax.js";

export function validate(source: Source, compiled: CompiledClass): void {
  const { node, name, decorator, methods } = compiled;
  if (decorator && !name && !ts.isCallExpression(decorator.expression)) {
    source.report("unnamed-class", spanOf(decorator));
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
