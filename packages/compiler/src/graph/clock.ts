// A reconciliation reads the clock again, unless the reading went to an outside call, which would
// then repeat. Such a reading can be older than one that a rival has stored since.
//
//   const now = Date.now();
//   await charge(order, now);
//   this.idle += now - this.lastSeen;   // can be negative
import { ts } from "ts-morph";
import type { Source } from "../front/source.js";
import { collect, contains, spanOf, unwrap } from "../front/syntax.js";
import type { Aliases } from "./aliases.js";
import type { Forecast, Writers } from "./forecast.js";
import { pathOf } from "./places.js";

const reading = /^(new Date\(\)|(\w+\.)+now\(\))(\.getTime\(\))?$/;
const comparisons = ["<", "<=", ">", ">=", "-"];

export function warnOfKeptClocks(
  source: Source,
  code: ts.Node,
  { aliases, calls, writersOf }: { aliases: Aliases; calls: Forecast[]; writersOf: Writers },
): void {
  const attributeIn = (side: ts.Expression) =>
    collect(side, ts.isPropertyAccessExpression)
      .flatMap((access) => aliases.places(access))
      .find((place) => place.root === "this" && writersOf(place).length > 0);

  for (const { name, initializer } of collect(code, ts.isVariableDeclaration)) {
    if (!ts.isIdentifier(name) || !reading.test(initializer?.getText() ?? "")) continue;
    const uses = source.scopes.references(name, code);
    const isIn = (node: ts.Node): boolean => uses.some((use) => contains(node, use));
    const isSent = ({ awaited, inputs }: Forecast): boolean =>
      awaited && inputs.some(({ root }) => root === name);
    if (!calls.some(isSent)) continue;

    for (const test of collect(code, ts.isBinaryExpression)) {
      const [left, right] = [unwrap(test.left), unwrap(test.right)];
      if (!comparisons.includes(test.operatorToken.getText())) continue;
      const attribute = isIn(left) ? attributeIn(right) : isIn(right) && attributeIn(left);
      if (attribute && !source.accepts(spanOf(test))) {
        source.report("kept-clock", spanOf(test), name.text, pathOf(attribute));
      }
    }
  }
}
