// Picks the regions: the parts of a method that a reconciliation skips when their inputs stand.
//
//   for (let i = 0; i < rounds; i++) score = mix(score);   // a region: costly, and apart from `total`
//   this.total += score;                                   // cheaper to run again than to journal
//
// A region never awaits, so wrapping it in a function cannot change the order of events. The loops
// and outside calls inside a loop that does await are kept one by one.
import { ts } from "ts-morph";
import { isContinuation } from "../front/awaits.js";
import type { Method } from "../front/classes.js";
import { resetBy } from "../front/module-state.js";
import { isReference, isVar } from "../front/scopes.js";
import type { Source } from "../front/source.js";
import * as syntax from "../front/syntax.js";
import type { ClassGraphs } from "./class-graphs.js";
import type { Step } from "./ir.js";
import { leftBy } from "./lowering.js";
import { OutsideVariables } from "./outside-variables.js";
import { attributePaths, describe } from "./places.js";
import { isIteration, isScan } from "./scans.js";

/** Loops, with their labels, and expressions. */
export type Regions = ReadonlySet<ts.Node>;

export function findRegions(source: Source, classes: readonly ClassGraphs[]): Regions {
  const regions = new Set<ts.Node>();
  const outsideVariables = new OutsideVariables(source, classes);
  const eachMethod = (visit: (graphs: ClassGraphs, method: Method) => void): void => {
    for (const graphs of classes) for (const m of graphs.compiled.methods) visit(graphs, m);
  };

  eachMethod((graphs, method) => {
    if (ts.isConstructorDeclaration(method.member)) return;
    const graph = graphs.of(method);
    const originsOf = (node: ts.Node): number => {
      const steps = graph.steps.filter((step) => syntax.contains(node, step.node));
      return new Set(steps.flatMap((s) => graph.origins(s).map((o) => describe(o.place)))).size;
    };
    const loops = syntax.collect(method.code.body, syntax.isLoop, ts.isClassLike).map(withLabels);
    const costly = graph.steps.flatMap((step) => costlyExpressions(step, graphs, method, source));

    for (const node of [...loops, ...costly].sort((a, b) => a.pos - b.pos || b.end - a.end)) {
      if (syntax.collect(node, suspends, ts.isFunctionLike).length > 0) continue;
      if (syntax.collect(node, defers).length > 0 || isScan(node, method, graphs, source)) continue;
      // Within a region, another pays only if it can be fresh while the outer one is stale.
      const outer = ts.findAncestor(node.parent, (above) => regions.has(above));
      if (outer && originsOf(stepAround(node)) >= originsOf(stepAround(outer))) continue;
      const obstacle = obstacleIn(node, outsideVariables);
      if (!obstacle) regions.add(node);
      else if (!outer && loops.includes(node) && !source.accepts(syntax.spanOf(node))) {
        source.report("loop-reruns", syntax.spanOf(node), obstacle);
      }
    }
  });
  return regions;
}

/** A step's expressions, if it hides a loop or does something that should happen once. */
function costlyExpressions(
  step: Step,
  graphs: ClassGraphs,
  method: Method,
  { scopes }: Source,
): ts.Node[] {
  const { node } = step;
  const recurses = (): boolean =>
    graphs
      .reach(method)
      .filter(({ member }) => step.helpers.includes(member))
      .some((helper) => graphs.reach(helper).includes(helper) && !syntax.isAsync(helper.code)) &&
    !graphs.reach(method).includes(method);
  const iterates = (): boolean =>
    step.calls.every(({ awaited }) => !awaited) &&
    attributePaths([...step.reads, ...step.writes]).length === 0 &&
    syntax.collect(node, isIteration).length > 0;
  if (step.kind === "loop" || step.kind === "branch") return [];
  if (ts.isExpressionStatement(node) && resetBy(scopes, node.expression)) return [];
  const stored = storedBy(step);
  const mustWriteOnce = step.outsideWrites.length > 0 && !stored;
  if (!mustWriteOnce && !iterates() && !(step.helpers.length && recurses())) return [];
  if (stored) return syntax.isClosure(stored) ? [] : [stored];

  const expressions = ts.isVariableStatement(node)
    ? node.declarationList.declarations.map(({ initializer }) => initializer)
    : [ts.isExpressionStatement(node) || ts.isReturnStatement(node) ? node.expression : undefined];
  return expressions.filter((e) => e !== undefined).filter((e) => !syntax.isClosure(e));
}

/**
 * The value of a statement that overwrites an outside variable. Each run does that anew: twice is
 * no different from once, and a rival may have put another value there since.
 */
function storedBy({ node, outsideWrites: [variable, ...others] }: Step): ts.Expression | undefined {
  const write = ts.isExpressionStatement(node) ? node.expression : undefined;
  if (!write || !syntax.isAssignment(write) || write.operatorToken.getText() !== "=") return;
  if (!variable || others.length > 0 || syntax.rootOf(write.left) !== variable) return;
  const uses = syntax.collect(write, isReference).filter(({ text }) => text === variable.text);
  return uses.length === 1 ? write.right : undefined;
}

function suspends(node: ts.Node): boolean {
  if (ts.isForOfStatement(node)) return node.awaitModifier !== undefined;
  if (ts.isVariableDeclarationList(node)) {
    return (node.flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.AwaitUsing;
  }
  return ts.isAwaitExpression(node) || ts.isYieldExpression(node);
}

/** Whether a node leaves code to run later, after the region would have ended. */
function defers(node: ts.Node): boolean {
  if (syntax.isClosure(node)) return syntax.isAsync(node);
  return isContinuation(node);
}

function obstacleIn(node: ts.Node, outsideVariables: OutsideVariables): string | undefined {
  if (syntax.collect(node, isVar, ts.isFunctionLike).length > 0) return "its var declaration";
  const escapes = syntax
    .collect(node, ts.isBreakOrContinueStatement, ts.isFunctionLike)
    .some((jump) => !syntax.contains(node, leftBy(jump) ?? jump));
  if (escapes) return "a jump to a label outside it";
  const names = new Set(syntax.collect(node, isReference).map(({ text }) => text));
  if (names.has("arguments")) return "its use of arguments";
  const shared = outsideVariables.crossing(node);
  return shared && `the outside variable ${shared}, which other code here uses too`;
}

function withLabels(node: ts.Node): ts.Node {
  return ts.isLabeledStatement(node.parent) ? withLabels(node.parent) : node;
}

function stepAround(node: ts.Node): ts.Node {
  return ts.findAncestor(node, ts.isStatement) ?? node;
}
