// Rewrites a class's members, and adds a static block that declares it to the runtime. A versioned
// class and its ancestors in the file hand each call in a transaction over to a twin, and what can
// have no twin is compiled in place. Any other class stays as it was written.
import { ts } from "ts-morph";
import type { CompiledClass, Method } from "../front/classes.js";
import type { NamedFunction } from "../front/functions.js";
import { whyNoTwin } from "../front/plain-classes.js";
import { collect, contains, hasModifier, isStatic } from "../front/syntax.js";
import type { ClassGraphs } from "../graph/class-graphs.js";
import { findFlows } from "../inputs/flows.js";
import { Context, type Plan } from "./context.js";
import { factsOf, hazardsOf, staticsOf } from "./facts.js";
import { canHandOver, handOver, handOverKey } from "./hand-over.js";
import { annotate, compileMethod } from "./method.js";
import { declareSymbols, exposeMember } from "./privates.js";
import { rewrite } from "./rewrite.js";
import { isLocal } from "./table.js";
import type { Twins } from "./twins.js";

export interface ClassPlan {
  readonly graphs: ClassGraphs;
  readonly isInPlace: boolean;
  /** Its arrows that are made again for each copy and draft. */
  readonly arrows: readonly NamedFunction[];
}

export function emitClass(owner: ClassPlan, plan: Plan, twins: Twins | undefined): void {
  const { compiled } = owner.graphs;
  const { node } = compiled;
  const { text, names } = plan.output;
  for (const part of [...(ts.getDecorators(node) ?? []), ...(node.heritageClauses ?? [])]) {
    annotate(part, plan);
  }
  const twinned = twins && !plan.obstacles.has(node) ? twinnedIn(owner) : [];
  for (const member of node.members) emitCode(member, owner, plan, twinned);
  const facts = describe(owner, plan, twins, twinned);
  const added = node.members.flatMap((member) => exposeMember(member, plan) ?? []);
  // The next member may now start with `[`.
  for (const field of node.members.filter((each) => !("body" in each && each.body))) {
    if (!field.getText().endsWith(";")) text.appendLeft(field.end, ";");
  }

  const statics = staticsOf(node, selfOf(node));
  const properties = [
    `value: ${selfOf(node)}`,
    ...(statics ? [`statics: ${statics}`] : []),
    ...(isLocal(node) ? ["local: true"] : []),
    `facts: () => ({${facts.map((fact) => `\n    ${fact},`).join("")}\n  })`,
  ];
  const isDefault = hasModifier(node, ts.SyntaxKind.DefaultKeyword);
  const name = compiled.name ?? (isDefault ? "default" : "");
  const declaration = plan.table.declaration(node, name, properties.join(", "));
  const guard = isLocal(node) ? `if (typeof ${names.declare} === "function") ` : "";
  const members = added.map((member) => `  ${member}\n`).join("");
  text.appendLeft(node.end - 1, `${members}  static { ${guard}${declaration}`);
  text.prependRight(node.end - 1, " }\n");
  if (owner.isInPlace && twinned.length > 0) {
    const parts = `${handOverKey(node, plan)}, ${selfOf(node)}`;
    text.appendLeft(node.end - 1, ` ${names.runtime}.offerTwin(${parts});`);
  }
  if (owner.isInPlace) define(compiled, plan);
  declareSymbols(node, plan);
}

/** The class, in its static block. Where TypeScript lowers a decorated class, `this` is lost. */
function selfOf(node: ts.ClassLikeDeclaration): string {
  const isDecorated = node.name && collect(node, ts.isDecorator, ts.isBlock).length > 0;
  return isDecorated ? `(this ?? ${node.name.text})` : "this";
}

function twinnedIn({ graphs, isInPlace }: ClassPlan): Method[] {
  const methods = graphs.compiled.methods.filter(({ member }) => !ts.isPropertyDeclaration(member));
  return isInPlace ? methods.filter((method) => canHandOver(method, graphs.compiled)) : methods;
}

function emitCode(
  member: ts.ClassElement,
  { graphs, isInPlace }: ClassPlan,
  plan: Plan,
  twinned: readonly Method[],
): void {
  const { compiled } = graphs;
  const method = compiled.methods.find((each) => each.member === member);
  const isField = ts.isPropertyDeclaration(member) && !isStatic(member);
  if (isInPlace && method && twinned.includes(method)) handOver(method, plan);
  else if (isInPlace && method) compileMethod(method, graphs, plan);
  else if (isInPlace && isField && member.initializer) {
    rewrite(member.initializer, new Context(plan, compiled, member, undefined, rewrite));
  } else annotate(member, plan);
}

function describe(
  owner: ClassPlan,
  plan: Plan,
  twins: Twins | undefined,
  twinned: readonly Method[],
): string[] {
  const { graphs, isInPlace } = owner;
  const { node } = graphs.compiled;
  const hasTwin = twins !== undefined && !plan.obstacles.has(node);
  const canCompile = ({ kind, member, node }: NamedFunction): boolean =>
    hasTwin && (kind !== "field" || !whyNoTwin(member)) && !collect(node, ts.isClassLike).length;
  const compiledArrows = owner.arrows.filter(canCompile);

  const otherArrows = owner.arrows.filter((arrow) => !compiledArrows.includes(arrow));
  const flows = findFlows(plan.output.source, graphs);
  const facts = [
    ...factsOf(node, otherArrows, plan),
    ...hazardsOf(node, isInPlace, plan),
    ...flows,
  ];
  if (twinned.length + compiledArrows.length === 0) return facts;
  return [...facts, `twin: ${twins?.emit(graphs, twinned, compiledArrows)}`];
}

/** Replaces the decorator by a call in the static block, which takes over its options. */
function define({ node, decorator, name }: CompiledClass, { output }: Plan): void {
  const { text, names } = output;
  const end = node.end - 1;
  const stored = decorator ? `, ${JSON.stringify(name ?? "")}` : "";
  text.appendLeft(end, ` ${names.runtime}.define(${selfOf(node)}${stored}`).prependRight(end, ");");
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
