// Turns the options of `find` into one of the class's indexes, and a span of it.
import { type DeclaredIndex, spell } from "../classes/indexes.js";
import type { Schema } from "../classes/schema.js";
import { ReknitError } from "../errors.js";
import { BEYOND, keyOf, kindAround } from "../indexes/keys.js";
import { hashOf } from "../transactions/feed.js";
import { compareIds, type IndexRange, type Span } from "../transactions/range.js";

export interface Plan extends Pick<IndexRange, "after" | "before" | "part" | "isReversed"> {
  readonly declared: DeclaredIndex;
}

const OPERATORS = ["gt", "gte", "lt", "lte"];
const VALUES = "a string, a number, a bigint, a boolean, a Date, a Ref, null or undefined";

export function planOf(
  schema: Schema,
  where: Readonly<Record<string, unknown>>,
  isReversed: boolean,
  cursor: string | undefined,
): Plan {
  const keys = new Map<string, string>();
  const spans = new Map<string, Span>();
  for (const [attribute, value] of Object.entries(where)) {
    const key = keyOf(value);
    if (key !== undefined) keys.set(attribute, key);
    else spans.set(attribute, spanOf(attribute, value));
  }
  const declared = indexFor(schema, [...keys.keys()], [...spans.keys()]);
  const leading = declared.attributes.slice(0, keys.size).map((path) => keys.get(path));
  const [{ after, before } = { after: "", before: BEYOND }] = spans.values();
  let span: Span = { after: leading.join("") + after, before: leading.join("") + before };
  if (cursor !== undefined) {
    span = narrowed(span, { [isReversed ? "before" : "after"]: entryIn(cursor, declared) });
  }
  return { ...span, declared, part: leading[0], isReversed };
}

/** It names the attributes, so it outlasts a rebuild, and is refused for another index. */
export function cursorAt(entry: string, { attributes }: DeclaredIndex): string {
  return hashOf(spell(attributes)) + Buffer.from(entry).toString("base64url");
}

function entryIn(cursor: unknown, declared: DeclaredIndex): string {
  const digits = typeof cursor === "string" ? cursor.slice(cursorAt("", declared).length) : "";
  const entry = Buffer.from(digits, "base64url").toString();
  if (entry && !entry.includes("\0") && cursorAt(entry, declared) === cursor) return entry;
  const message = "after is not a cursor of this find(). Give the `next` of the page before.";
  throw new ReknitError("INVALID_ID", message);
}

/** The shortest that serves, so that a longer one never hides it. */
function indexFor(schema: Schema, equal: string[], ranged: string[]): DeclaredIndex {
  if (ranged.length > 1) {
    throw new ReknitError(
      "NO_INDEX",
      `find(${schema.name}) has ranges for ${ranged.join(" and ")}, and an index serves one. ` +
        "Keep the narrowest, and filter the objects by the others.",
    );
  }
  const serves = ({ attributes }: DeclaredIndex): boolean =>
    equal.every((path) => attributes.slice(0, equal.length).includes(path)) &&
    ranged.every((path) => attributes[equal.length] === path);
  const serving = schema.indexes.filter(serves);
  const [shortest] = serving.sort((a, b) => a.attributes.length - b.attributes.length);
  if (shortest) return shortest;
  const wanted = [...equal, ...ranged];
  if (wanted.length === 0) {
    const message = `${schema.name} has no index. Use base.list() for all its objects.`;
    throw new ReknitError("NO_INDEX", message);
  }
  throw new ReknitError(
    "NO_INDEX",
    `${schema.name} has no index that serves this find(). Add one to the class:\n` +
      `  @versioned({ indexes: [${spell(wanted)}] })`,
  );
}

/** A bound holds the range to values of its own kind, so `lt: 5` finds no `null`. */
function spanOf(attribute: string, range: unknown): Span {
  const isRange = Object.prototype.toString.call(range) === "[object Object]";
  if (!isRange || Object.keys(range as object).some((name) => !OPERATORS.includes(name))) {
    throw new TypeError(
      `${attribute} in where is neither ${VALUES}, nor a range of ${OPERATORS.join(", ")}. ` +
        `For a part of an attribute, use a dotted path such as "${attribute}.city".`,
    );
  }
  let span: Span = { after: "", before: BEYOND };
  for (const [operator, bound] of Object.entries(range as object)) {
    if (bound === undefined) continue;
    const key = keyOf(bound);
    if (key === undefined) throw new TypeError(`${operator} of ${attribute} must be ${VALUES}.`);
    const [after, before] = kindAround(key);
    if (bound !== null) span = narrowed(span, { after, before });
    const edge = operator === "gt" || operator === "lte" ? key + BEYOND : key;
    span = narrowed(span, operator.startsWith("g") ? { after: edge } : { before: edge });
  }
  return span;
}

function narrowed(span: Span, { after = span.after, before = span.before }: Partial<Span>): Span {
  return {
    after: compareIds(after, span.after) > 0 ? after : span.after,
    before: compareIds(before, span.before) < 0 ? before : span.before,
  };
}
