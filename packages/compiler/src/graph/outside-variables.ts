// A variable outside the class is no input of a region. If compiled code assigns one, a region may
// be kept only where that cannot hide a flow of values through it.
//
//   const id = ++serial;     // kept, so the id stays the same
//   serial++; use(serial);   // not kept, or the second run would read a rival's number
import { ts } from "ts-morph";
import { importOf, isModuleLevel, isReference } from "../front/scopes.js";
import type { Source } from "../front/source.js";
import {
  collect,
  contains,
  isAccess,
  isAssignment,
  isTarget,
  isUpdate,
  keyOf,
  rewrap,
  rootOf,
  spanOf,
} from "../front/syntax.js";
import type { ClassGraphs } from "./class-graphs.js";
import { attributePaths } from "./places.js";

export class OutsideVariables {
  /** Sets of uses that a region must hold all of, or none. */
  readonly #flows: ts.Identifier[][] = [];

  constructor(source: Source, classes: readonly ClassGraphs[]) {
    const references = classes.flatMap(({ compiled }) => collect(compiled.node, isReference));
    for (const graphs of classes) {
      for (const method of graphs.compiled.methods) {
        const graph = graphs.of(method);
        const isConstructor = ts.isConstructorDeclaration(method.member);
        for (const step of graph.steps) {
          const appends = step.calls.flatMap(({ node }) => appendedTo(source, node));
          if (step.outsideWrites.length + appends.length === 0) continue;
          const [attribute] = attributePaths(graph.origins(step).map(({ place }) => place));
          const isStale = attribute !== undefined && !isConstructor;
          const warn = (write: ts.Identifier, when: string): void => {
            const span = spanOf(write);
            if (!source.accepts(span)) source.report("outside-write", span, write.text, when);
          };
          if (isStale) {
            for (const write of [...step.outsideWrites, ...appends])
              warn(write, `if ${attribute} changes`);
          }
          for (const write of step.outsideWrites) {
            const uses = references.filter((other) => overlap(write, other));
            if (!isStale && uses.every((use) => isTarget(chainOf(use)))) continue;
            this.#flows.push(uses);
            const isShared = uses.some((use) => !contains(step.node, use));
            if (isShared && !isConstructor && accumulates(write))
              warn(write, "in every reconciliation");
          }
        }
      }
    }
  }

  /** A variable through which values flow into a node or out of it. */
  crossing(node: ts.Node): string | undefined {
    const isInside = (use: ts.Node): boolean => contains(node, use);
    return this.#flows.find((uses) => uses.some(isInside) && !uses.every(isInside))?.[0]?.text;
  }
}

/** The `log` of `log.push(entry)`, if it is a variable of this file. */
function appendedTo({ scopes }: Source, call: ts.Node): ts.Identifier[] {
  const callee = ts.isCallExpression(call) ? call.expression : undefined;
  if (!callee || !isAccess(callee) || !/^(push|unshift)$/.test(keyOf(callee) ?? "")) return [];
  const root = rootOf(callee);
  const variable = ts.isIdentifier(root) ? scopes.resolve(root) : undefined;
  return variable && isModuleLevel(variable) && !importOf(variable) ? [root as ts.Identifier] : [];
}

/** Whether making a write twice differs from making it once. */
function accumulates(write: ts.Identifier): boolean {
  const { parent } = chainOf(write);
  return (
    isUpdate(parent) || (isAssignment(parent) && /^[-+*]=$/.test(parent.operatorToken.getText()))
  );
}

/** `stats.calls`, for the `stats` in it. */
function chainOf(root: ts.Node): ts.Node {
  const node = rewrap(root);
  return isAccess(node.parent) && node.parent.expression === node ? chainOf(node.parent) : node;
}

function overlap(a: ts.Identifier, b: ts.Identifier): boolean {
  if (a.text !== b.text) return false;
  const [first = "", second = ""] = [a, b].map((root) => {
    return `${/^[\w$.]*/.exec(chainOf(root).getText())?.[0]}.`;
  });
  return first === "." || second === "." || first.startsWith(second) || second.startsWith(first);
}
