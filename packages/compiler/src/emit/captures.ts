// Tells the runtime which locals a closure or a region uses, and how to assign them.
//
//   () => (sum += this.fee)
//   $.closure(site, () => (sum += this.fee), () => [this, sum], ($values) => { sum = $values[1]; })
import { ts } from "ts-morph";
import { isAwaitedAtOnce } from "../front/awaits.js";
import { mutators } from "../front/library.js";
import { type Captures, isReference, type Variable } from "../front/scopes.js";
import * as syntax from "../front/syntax.js";
import { isAwaitedOnce } from "./call-sites.js";
import type { Context } from "./context.js";

/** In an object literal, `onData(chunk) {}` becomes `onData: function (chunk) {}`, described. */
export function describeMethod(node: ts.MethodDeclaration, context: Context): void {
  const usesSuper = syntax.collect(node, ({ kind }) => kind === ts.SyntaxKind.SuperKeyword);
  if (ts.isComputedPropertyName(node.name) || usesSuper.length > 0) return;
  const keyword = `${syntax.isAsync(node) ? "async " : ""}function${node.asteriskToken ? "*" : ""}`;
  context.output.replace(node.getStart(), node.name.end, keyword);
  describeClosure(node, context);
  context.output.wrap(node, `${node.name.getText()}: `, "");
}

export function describeClosure(
  node: syntax.Closure | ts.MethodDeclaration,
  context: Context,
): void {
  // What an arrow takes from `arguments` cannot be listed. Undescribed, it is never deemed equal.
  const names = syntax.collect(node, isReference, syntax.bindsThis);
  if (ts.isArrowFunction(node) && names.some(({ text }) => text === "arguments")) return;

  const { output } = context;
  const captures = output.source.scopes.captures(node, context.member);
  const results = resultsOf(node);
  const { parent } = node;
  const isEffect =
    ts.isCallExpression(parent) && output.source.reknitExport(parent.expression) === "afterCommit";
  const site = output.site(node, {
    text: nameOf(node, context),
    awaited: isAwaitedOnce(node, context),
    effect: isEffect,
    void: results.length === 0,
    listener: isListener(node, results),
    sole:
      captures.assigned.size > 0 && [...captures.assigned].every((v) => isSole(node, v, context)),
    answered: captures.variables.some((variable) => holdsAnswer(variable, context)),
  });
  const opening = `${context.$}.closure(${site}, `;
  const closing = `${partsUsed(node, captures, context) ?? accessors(captures, context)})`;
  if (!ts.isFunctionDeclaration(node)) output.wrap(node, opening, closing);
  else if (node.name && ts.isBlock(node.parent)) {
    const { text } = node.name;
    output.text.appendLeft(node.parent.getStart() + 1, ` ${text} = ${opening}${text}${closing};`);
  }
}

export function wrapRegion(node: ts.Node, context: Context): void {
  const { output, plan } = context;
  const written = (context.graph?.steps ?? [])
    .flatMap(({ outsideWrites }) => outsideWrites)
    .filter((variable) => syntax.contains(node, variable));
  const site = output.site(node, {
    text: syntax.excerpt(node).replace(/ \{.*/, ""),
    writes: [...new Set(written.map(({ text }) => text))],
  });
  const opening = `${context.$}.region(${site}, () => `;
  const closing = `${accessors(output.source.scopes.captures(node, context.member), context)})`;
  if (!ts.isStatement(node)) return output.wrap(node, `${opening}(`, `)${closing}`);

  const returns = syntax.collect(node, ts.isReturnStatement, ts.isFunctionLike);
  if (returns.length === 0) return output.wrap(node, `${opening}{ `, ` }${closing};`);

  // A `return` inside becomes a one-element array, which the statement after the region unpacks.
  const regionAround = (inner: ts.Node): ts.Node | undefined =>
    ts.findAncestor(inner.parent, (above) =>
      ts.isFunctionLike(above) ? "quit" : plan.regions.has(above),
    );
  for (const statement of returns.filter((each) => regionAround(each) === node)) {
    if (statement.expression) output.wrap(statement.expression, "[(", ")]");
    else output.replace(statement.getStart(), statement.end, "return [];");
  }
  const { exit } = output.names;
  const onward = `if (${exit}) return ${regionAround(node) ? exit : `${exit}[0]`};`;
  output.wrap(node, `{ const ${exit} = ${opening}{ `, ` }${closing}; ${onward} }`);
}

/** The function of an `atMostOnce` is a step, and an error must name the call in it. */
function nameOf(closure: ts.Node, { output }: Context): string {
  const call = closure.parent;
  const isStep =
    ts.isCallExpression(call) && output.source.reknitExport(call.expression) === "atMostOnce";
  if (!isStep) return "closure";
  const [inner] = syntax.collect(closure, ts.isCallExpression);
  return syntax.excerpt(inner?.expression ?? closure);
}

function resultsOf({ body }: syntax.Closure | ts.MethodDeclaration): ts.Expression[] {
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  const returns = syntax.collect(body, ts.isReturnStatement, ts.isFunctionLike);
  return returns.flatMap(({ expression }) => expression ?? []);
}

/** As in `onChunk: (text) => this.parts.push(text)`, where nobody wants the new length. */
function isListener(closure: ts.Node, results: readonly ts.Expression[]): boolean {
  const { parent } = closure;
  const isEffect = (node: ts.Expression): boolean => {
    if (!ts.isCallExpression(node)) return syntax.isAssignment(node) || syntax.isUpdate(node);
    return syntax.isAccess(node.expression) && mutators.has(syntax.keyOf(node.expression) ?? "");
  };
  const isNamedSo = ts.isPropertyAssignment(parent) && /^on[A-Z]/.test(parent.name.getText());
  return isNamedSo && !syntax.isAsync(closure) && results.map(syntax.unwrap).every(isEffect);
}

function valueOf(variable: Variable, { direct, output }: Context): string {
  return direct?.holds(variable) ? `${output.names.runtime}.out(${variable.text})` : variable.text;
}

function accessors({ usesThis, variables, assigned }: Captures, context: Context): string {
  const { values } = context.output.names;
  const names = [...(usesThis ? ["this"] : []), ...variables.map((each) => valueOf(each, context))];
  const assignments = [...assigned].map(
    ({ text }) => `${text} = ${values}[${names.indexOf(text)}];`,
  );
  const setter = assignments.length > 0 ? `, (${values}) => { ${assignments.join(" ")} }` : "";
  return `, () => [${names.join(", ")}]${setter}`;
}

/** `onDiscard(() => release(order.hold))` stands or falls with the hold, not with the order. */
function partsUsed(closure: ts.Node, captures: Captures, context: Context): string | undefined {
  const { source } = context.output;
  const call = closure.parent;
  const isUndo = ts.isCallExpression(call) && source.reknitExport(call.expression) === "onDiscard";
  if (!isUndo || captures.assigned.size > 0) return undefined;

  const keysFrom = (node: ts.Node): string[] => {
    const { parent } = syntax.rewrap(node);
    if (!ts.isPropertyAccessExpression(parent) || syntax.isTarget(parent)) return [];
    const above = syntax.rewrap(parent).parent;
    const isMethod = ts.isCallExpression(above) && syntax.unwrap(above.expression) === parent;
    return isMethod ? [] : [JSON.stringify(parent.name.text), ...keysFrom(parent)];
  };
  const parts = captures.variables.flatMap((variable) =>
    source.scopes
      .references(variable, closure)
      .map((use) => [valueOf(variable, context), ...keysFrom(use)])
      .map((path) => `${context.$}.part(${path.join(", ")})`),
  );
  return `, () => [${[...(captures.usesThis ? ["this"] : []), ...new Set(parts)].join(", ")}]`;
}

/** Whether nothing but the closure can assign a variable while an outside call holds it. */
function isSole(closure: ts.Node, variable: Variable, context: Context): boolean {
  const home = syntax.enclosingFunction(variable);
  const call = ts.findAncestor(closure.parent, ts.isCallOrNewExpression);
  const homeWaits = !!call && isAwaitedAtOnce(call) && syntax.enclosingFunction(closure) === home;
  return context.output.source.scopes
    .references(variable, context.member)
    .filter((reference) => syntax.isTarget(reference) && !syntax.contains(closure, reference))
    .every((other) => homeWaits && syntax.enclosingFunction(other) === home);
}

/** Whether a local's value comes from a call's answer. */
function holdsAnswer(variable: Variable, context: Context): boolean {
  const { graph } = context;
  const seen = new Set<unknown>([variable]);
  for (const root of seen) {
    for (const step of graph?.steps ?? []) {
      if (!step.writes.some((write) => write.root === root)) continue;
      if (step.calls.length > 0) return true;
      for (const read of step.reads) if (read.root !== "this") seen.add(read.root);
    }
  }
  return false;
}
