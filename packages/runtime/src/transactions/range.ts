import type { Entry, Index } from "../indexes/entries.js";
import { BEYOND } from "../indexes/keys.js";

/** Some of a sorted set of texts. `type` names the set: a class for its ids, or else an index. */
export type Range = IdRange | IndexRange;

/** The ids of a type that start with `prefix` and follow `after`, in code point order. */
export interface IdRange {
  readonly type: string;
  readonly index?: undefined;
  readonly prefix: string;
  readonly after: string | undefined;
  readonly limit: number | undefined;
}

/** The entries between two texts, which are left out. */
export interface Span {
  readonly after: string;
  readonly before: string;
}

export interface IndexRange extends Span {
  readonly type: string;
  readonly index: Index;
  /** The key that all its entries have for the first attribute, if they have one. */
  readonly part: string | undefined;
  readonly isReversed: boolean;
  readonly limit: number | undefined;
}

export interface Listing {
  readonly range: Range;
  /** Ids or entries, in the range's order. */
  readonly ids: readonly string[];
}

/** The entries that start with some keys. */
export function rangeOf(index: Index, keys: readonly string[], limit?: number): IndexRange {
  const after = keys.join("");
  const [type, before] = [index.name, after + BEYOND];
  return { type, index, part: keys[0], after, before, isReversed: false, limit };
}

/** Compares by code point, as databases compare UTF-8. The `<` operator compares UTF-16 units. */
export function compareIds(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  let at = 0;
  while (at < length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Whatever its limit. */
export function inRange(range: Range, id: string): boolean {
  if (range.index) return inSpan(range, id);
  const { prefix, after } = range;
  return id.startsWith(prefix) && (after === undefined || compareIds(id, after) > 0);
}

export function inSpan({ after, before }: Span, text: string): boolean {
  return compareIds(after, text) < 0 && compareIds(text, before) < 0;
}

export function overlap(a: Span, b: Span): boolean {
  return compareIds(a.after, b.before) < 0 && compareIds(b.after, a.before) < 0;
}

export function orderOf(range: Range): (a: string, b: string) => number {
  return range.index && range.isReversed ? (a, b) => compareIds(b, a) : compareIds;
}

/** Whether adding or removing an entry changes a listing. What lies past a full one does not. */
export function affects({ index, text }: Entry, { range, ids }: Listing): boolean {
  if (index.name !== range.type || !inRange(range, text)) return false;
  const last = ids.length === range.limit ? ids.at(-1) : undefined;
  return last === undefined || orderOf(range)(text, last) <= 0;
}
