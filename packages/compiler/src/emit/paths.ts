// Says how each method is reconciled, for `reknit explain`. The runtime finds the same by itself.
import { ts } from "ts-morph";
import type { ReconciliationPath } from "../analysis.js";
import { returnedFrom } from "../front/awaits.js";
import type { Method } from "../front/classes.js";
import type { Source } from "../front/source.js";
import * as syntax from "../front/syntax.js";
import { calleeText, isCall, nameOf, receiverOf } from "../graph/call-syntax.js";
import type { ClassGraphs } from "../graph/class-graphs.js";
import { type Obstacle, obstacleIn, resumes } from "../graph/exactness.js";
import type { Regions } from "../graph/regions.js";
import type { PathFinder } from "../graph/report.js";
import { savedIn } from "../graph/saved-locals.js";

const ON_BASE = /^(create|insert|read|exists|delete|list|transaction)$/;

/** `procedures` has the code that reconciles each member with a twin. */
export function pathFinder(
  source: Source,
  regions: Regions,
  procedures: ReadonlyMap<ts.Node, string>,
): PathFinder {
  return (graphs, method) => {
    const family = [...new Set([method, ...graphs.reach(method)])];
    for (const each of family) {
      const { node, reason } = obstacleIn(source, each) ?? obstacleAround(each, graphs) ?? {};
      const subject = each === method ? "it" : each.name;
      if (node) return { path: journal(`${subject} ${reason}`, node), saved: [] };
    }
    const reason = syntax.isAsync(method.code)
      ? "it awaits each call where it makes it"
      : "it never waits";
    const path = { kind: "procedure", reason, code: procedures.get(method.member) } as const;
    const saved = family.some(beginsJournal) ? [] : savedIn(source, graphs, method, regions).keys();
    return { path, saved: [...saved] };
  };

  function obstacleAround(method: Method, graphs: ClassGraphs): Obstacle | undefined {
    const { member, code } = method;
    if (syntax.isAsync(code) && !procedures.has(member)) {
      return { node: member, reason: `is async, and ${whyInPlace(member)}` };
    }
    const isAsyncHelper = (call: ts.CallExpression): boolean =>
      syntax.isThis(receiverOf(call) ?? call) &&
      graphs.reach(method).some(({ name, code }) => name === nameOf(call) && syntax.isAsync(code));
    for (const node of syntax.collect(code, ts.isCallExpression)) {
      const isOnBase =
        ON_BASE.test(nameOf(node)) && /base$/i.test(receiverOf(node)?.getText() ?? "");
      if (isOnBase) return { node, reason: `calls ${calleeText(node)}` };
      if (isAsyncHelper(node) && !resumes(node, code)) {
        return { node, reason: `does not await ${calleeText(node)} at once` };
      }
    }
    for (const { node, awaited } of graphs.of(method).steps.flatMap(({ calls }) => calls)) {
      if (!syntax.contains(code, node) || ts.isTaggedTemplateExpression(node)) continue;
      if (awaited && returnedFrom(node) && !resumes(node, code)) {
        return { node, reason: `passes on the promise of ${calleeText(node)}` };
      }
      if (node.arguments?.some((each) => syntax.collect(each, ts.isFunctionLike).length > 0)) {
        return { node, reason: `gives ${calleeText(node)} a callback` };
      }
    }
    return undefined;
  }

  /** With a journal, a procedure evaluates each statement, and only its calls are kept. */
  function beginsJournal({ code }: Method): boolean {
    const isUndo = (node: ts.Node): boolean =>
      ts.isCallExpression(node) && source.reknitExport(node.expression) === "onDiscard";
    const isKeptClosure = (node: ts.Node): boolean =>
      syntax.isClosure(node) && !isCall(node.parent);
    const begins = (node: ts.Node): boolean => regions.has(node) || isKeptClosure(node);
    return (
      syntax.collect(code.body, begins).length + syntax.collect(source.file, isUndo).length > 0
    );
  }
}

function journal(reason: string, node: ts.Node): ReconciliationPath {
  return { kind: "journal", reason, span: syntax.spanOf(node) };
}

function whyInPlace(member: ts.ClassElement): string {
  if (ts.isPropertyDeclaration(member)) return "is a field";
  if (ts.canHaveDecorators(member) && ts.getDecorators(member)) return "has a decorator";
  return "has a name, a parameter or a body that cannot be compiled twice";
}
