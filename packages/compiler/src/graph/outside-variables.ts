// A variable outside the class is no input of a region. If compiled code assigns one, a region may
// be kept only where that cannot hide a flow of values through it.
//
//   const id = ++serial;     // kept, so the id stays the same
//   serial++; use(serial);   // not kept, or the second run would read a rival's number
import { ts } from "ts-morph";
import { isReference } from "../front/scopes.js";
import type { Source } from "../front/source.js";
import { collect, contains, isAccess, isTarget, rewrap, spanOf } from "../front/syntax.js";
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
        for (const step of graph.steps.filter(({ outsideWrites }) => outsideWrites.length > 0)) {
          const [attribute] = attributePaths(graph.origins(step).map(({ place }) => place));
          const isStale = attribute !== undefined && !ts.isConstructorDeclaration(method.member);
          for (const write of step.outsideWrites) {
            const uses = references.filter((other) => overlap(write, other));
            if (isStale || uses.some((use) => !isTarget(chainOf(use)))) this.#flows.push(uses);
            const span = spanOf(write);
            if (isStale && !source.accepts(span)) {
              source.report("outside-write", span, write.text, attribute);
            }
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
