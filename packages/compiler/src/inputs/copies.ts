// Replacing a value by an altered copy of itself writes only what was altered.
//
//   this.state = { ...this.state, stock };           // stock, and not the rest of state
//   this.items.set(sku, { ...item, stock: left });   // stock, if item came from items
import { ts } from "ts-morph";
import * as syntax from "../front/syntax.js";
import { calleeOf, type Reach } from "./reach.js";

/** The names that are only ever given such copies, each with the names that those alter. */
export function findCopies(reach: Reach): Map<string, string[]> {
  const altered = new Map<string, string[] | undefined>();
  for (const { node, targets } of reach.stores) {
    for (const target of targets) {
      if (typeof target !== "string") continue;
      const earlier = altered.has(target) ? altered.get(target) : [];
      const more = earlier && alteredBy(storedBy(node), target, reach);
      altered.set(target, more && [...earlier, ...more]);
    }
  }
  return new Map([...altered].filter((entry): entry is [string, string[]] => !!entry[1]));
}

function storedBy(node: ts.Node): ts.Expression | undefined {
  if (syntax.isAssignment(node)) return node.right;
  if (!ts.isCallExpression(node)) return undefined;
  const callee = calleeOf(node);
  return syntax.isAccess(callee) && syntax.keyOf(callee) === "set" ? node.arguments[1] : undefined;
}

function alteredBy(value: ts.Expression | undefined, target: string, reach: Reach) {
  const literal = value && syntax.unwrap(value);
  if (!literal || !ts.isObjectLiteralExpression(literal)) return undefined;
  const [first, ...rest] = literal.properties;
  const sources = first && ts.isSpreadAssignment(first) ? reach.pathsOf(first.expression) : [];
  const names = rest.flatMap(({ name }) => (name && ts.isIdentifier(name) ? name.text : []));
  const isCopy = sources.some((path) => path.at(-1) === target) && names.length === rest.length;
  return isCopy ? names : undefined;
}
