// A versioned class keeps its methods as they were written, so an instance made with `new` runs at
// full speed. The runtime calls their twins itself. Any other way into a transaction, as through a
// wrapper that a library has put around a method, ends at this first statement:
//
//   if ($reknit.isInside($twin)) return $reknit.twin($twin, "pay", "value").apply(this, arguments);
import { ts } from "ts-morph";
import type { CompiledClass, Method } from "../front/classes.js";
import { whyNoTwin } from "../front/plain-classes.js";
import { collect, isAssignment, isStatic, isUpdate } from "../front/syntax.js";
import { isCall } from "../graph/call-syntax.js";
import { type Plan, privateKey } from "./context.js";
import { annotate } from "./method.js";

export function canHandOver({ member, code }: Method, owner: CompiledClass): boolean {
  const { name } = member;
  const isNamed = name && (ts.isMemberName(name) || ts.isStringLiteral(name));
  if (!isNamed || isStatic(member) || code.asteriskToken || whyNoTwin(member)) return false;
  // Another decorator may put a subclass in the class's place, and so change what a twin's `super` is.
  const isDecorated = ts.getDecorators(owner.node)?.some((each) => each !== owner.decorator);
  if (isDecorated && collect(code, ({ kind }) => kind === ts.SyntaxKind.SuperKeyword)[0])
    return false;
  // The parameters are evaluated once more, by the twin.
  const hasEffect = (node: ts.Node): boolean =>
    isCall(node) || isAssignment(node) || isUpdate(node) || ts.isArrayBindingPattern(node);
  return code.parameters.every((each) => collect(each, hasEffect, ts.isDecorator).length === 0);
}

/** The variable by which a class's methods find its twin. */
export function handOverKey(owner: ts.Node, { output }: Plan): string {
  return output.names.key(owner, "twin");
}

export function handOver({ member, code, name }: Method, plan: Plan): void {
  const { text, names } = plan.output;
  annotate(member, plan);
  const owner = handOverKey(member.parent, plan);
  const key = privateKey(plan, member.name!) ?? JSON.stringify(name);
  const part = ts.isGetAccessor(member) ? "get" : ts.isSetAccessor(member) ? "set" : "value";
  const twin = `${names.runtime}.twin(${owner}, ${key}, "${part}")`;
  const statement = `if (${names.runtime}.isInside(${owner})) return ${twin}.apply(this, arguments);`;
  text.prependLeft(code.body.getStart() + 1, ` ${statement}`);
}
