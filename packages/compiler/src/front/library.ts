// What the compiler assumes of the standard library, by name. Names can mislead, so nothing here
// decides a result: the runtime classifies each callee by identity.
import { ts } from "ts-morph";
import type { Scopes } from "./scopes.js";
import { isAccess, keyOf, rootOf, unwrap } from "./syntax.js";

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const namespaces = words(`Array BigInt Boolean Date JSON Map Math Number Object Promise Reflect
  RegExp Set String Symbol Uint8Array WeakMap WeakSet Error RangeError TypeError SyntaxError
  structuredClone parseInt parseFloat isNaN isFinite encodeURIComponent decodeURIComponent
  undefined NaN Infinity`);

export const mutators = words(`push pop shift unshift splice sort reverse fill copyWithin set add
  delete clear setTime setDate setMonth setFullYear setHours setMinutes setSeconds setUTCDate`);

/** Methods that call their first argument at once, for each element. */
export const iterators = words(`map flatMap filter forEach reduce reduceRight some every find
  findIndex findLast findLastIndex sort toSorted`);

/** Methods whose result is an element of the receiver. */
export const pickers = words("get at find findLast pop shift");

/** Methods whose result holds the elements of the receiver. */
export const sharers = words("values filter slice concat sort toSorted reverse toReversed");

const prototypes: object[] = [Array, Map, Set, String, Number, Date, Promise, RegExp, Function].map(
  ({ prototype }) => prototype,
);

export function isLibraryMethod(name: string): boolean {
  return prototypes.some((prototype) => name in prototype);
}

/** `Math.max` or `Map`, if an expression starts at one of the standard globals. */
export function libraryName(scopes: Scopes, expression: ts.Expression): string | undefined {
  const root = rootOf(expression);
  if (!ts.isIdentifier(root) || !namespaces.has(root.text) || scopes.resolve(root)) return;
  const node = unwrap(expression);
  return isAccess(node) ? `${root.text}.${keyOf(node)}` : root.text;
}

/** Whether a standard function can answer differently to the same arguments. */
export function asksTheWorld(name: string, argumentCount: number): boolean {
  if (name === "Date") return argumentCount === 0;
  return name === "Math.random" || name === "Date.now" || name === "Promise";
}
