// Splits a method into steps. Unlike in the paper, a branch or a loop is not one step: its head is
// one and its body is more, or a guard at the top would make the whole method stale.
import { ts } from "ts-morph";
import { contains, isLoop } from "../front/syntax.js";
import { footprintOf, type Surroundings } from "./footprint.js";
import type { Arm, Step } from "./ir.js";

export function lower(around: Surroundings): Step[] {
  const steps: Step[] = [];

  function add(kind: Step["kind"], node: ts.Node, arms: Arm[], body?: ts.Node): Step {
    const parts = body ? headOf(node, body) : [node];
    const end = body?.getStart() ?? node.end;
    const leaves = kind === "exit" ? leftBy(node) : undefined;
    const step = { id: steps.length, kind, node, end, arms, leaves, ...footprintOf(parts, around) };
    steps.push(step);
    return step;
  }

  function branch(
    node: ts.Node,
    arms: Arm[],
    first: ts.Node,
    bodies: (ts.Node | undefined)[],
  ): void {
    const head = add(isLoop(node) ? "loop" : "branch", node, arms, first);
    const exclusive = ts.isIfStatement(node);
    for (const body of bodies) if (body) visit(body, [...arms, { head, exclusive }]);
  }

  function visit(node: ts.Node, arms: Arm[]): void {
    if (ts.isBlock(node) || ts.isCaseClause(node) || ts.isDefaultClause(node)) {
      for (const statement of node.statements) visit(statement, arms);
    } else if (ts.isLabeledStatement(node)) visit(node.statement, arms);
    else if (isLoop(node)) branch(node, arms, node.statement, [node.statement]);
    else if (ts.isIfStatement(node)) {
      branch(node, arms, node.thenStatement, [node.thenStatement, node.elseStatement]);
    } else if (ts.isSwitchStatement(node)) {
      branch(node, arms, node.caseBlock, [...node.caseBlock.clauses]);
    } else if (ts.isTryStatement(node)) {
      branch(node, arms, node.tryBlock, [
        node.tryBlock,
        node.catchClause?.block,
        node.finallyBlock,
      ]);
    } else if (!ts.isEmptyStatement(node)) add(isExit(node) ? "exit" : "statement", node, arms);
  }

  const { parameters, body } = around.method.code;
  for (const parameter of parameters) if (parameter.initializer) add("statement", parameter, []);
  visit(body, []);
  return steps;
}

/** The statement that a `break`, a `continue` or a caught `throw` leaves. */
export function leftBy(exit: ts.Node): ts.Node | undefined {
  return ts.findAncestor(exit.parent, (above) => {
    if (ts.isFunctionLike(above)) return "quit";
    if (ts.isThrowStatement(exit)) {
      return ts.isTryStatement(above) && !!above.catchClause && contains(above.tryBlock, exit);
    }
    if (!ts.isBreakOrContinueStatement(exit)) return "quit";
    if (exit.label) return ts.isLabeledStatement(above) && above.label.text === exit.label.text;
    return isLoop(above) || (ts.isSwitchStatement(above) && ts.isBreakStatement(exit));
  });
}

function isExit(node: ts.Node): boolean {
  return (
    ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node)
  );
}

function headOf(node: ts.Node, body: ts.Node): ts.Node[] {
  if (ts.isDoStatement(node)) return [node.expression];
  const parts: ts.Node[] = [];
  ts.forEachChild(node, (child) => void (child.end <= body.pos && parts.push(child)));
  if (ts.isCaseBlock(body))
    parts.push(...body.clauses.filter(ts.isCaseClause).map((c) => c.expression));
  return parts;
}
