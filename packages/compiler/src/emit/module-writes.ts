// Shows the journal what compiled code puts into a variable that outside code reads.
//
//   rate = this.fee
//   rate = $.stores(site, this.fee)
import { ts } from "ts-morph";
import { assignedBy, carriesData, resetBy } from "../front/module-state.js";
import * as syntax from "../front/syntax.js";
import type { Context } from "./context.js";

export function markModuleWrite(node: ts.Node, context: Context): void {
  const { moduleState, output } = context.plan;
  const isAssignment = syntax.isAssignment(node);
  const target = isAssignment ? node.left : assignedBy(node);
  if (!target || !carriesData(node)) return;
  const values = isAssignment ? [node.right] : (node as ts.CallExpression).arguments.slice(1);
  const reset = resetBy(output.source.scopes, node);
  const root = syntax.rootOf(target) as ts.Identifier;
  const isOutside = context.graph?.steps.some(({ outsideWrites }) => outsideWrites.includes(root));
  const changed = new Set(moduleState.sharedBy({ node, target }));
  if (isOutside) changed.add(root.text);
  const writes = reset ? [reset] : [...changed];
  for (const value of writes.length > 0 ? values : []) {
    if (ts.isSpreadElement(value)) continue;
    const site = output.site(node, { text: syntax.excerpt(target), writes, resets: !!reset });
    output.wrap(value, `${context.$}.stores(${site}, `, ")");
  }
}
