// A whole transaction travels as one message, which cannot carry bound parameters. So every value
// is written as an integer, a plain word or hexadecimal digits, and no user's text can be taken for
// SQL. The one exception is the schema's name, a quoted identifier. Values stay apart from the text
// until they are sent, so that a statement can be prepared once and executed with others.

import type { Name } from "@reknit/runtime/store";

/** A string is SQL as it stands, and never data. */
export type Sql = string | Value | readonly Sql[];

export interface Value {
  readonly type: "bytea" | "bigint" | "bytea[]" | "bigint[]";
  /** As in an E string, which no setting affects. Null stands for NULL. */
  readonly spelling: string | null;
}

/** A statement whose text has `$1`, `$2` and so on for its values. */
export interface Finished {
  readonly text: string;
  readonly values: readonly Value[];
}

export type Statement = Sql | Finished;

/** Most names and all tokens are such. Their characters stand for themselves in a `bytea`. */
const WORD = /^[\w.-]*$/;
const BACKSLASH = "\\\\";

/** The database's clock, in Unix milliseconds. */
export const NOW = "(extract(epoch FROM clock_timestamp()) * 1000)::bigint";

export function sql(texts: TemplateStringsArray, ...parts: Sql[]): Sql {
  const all: Sql[] = [texts[0]!];
  parts.forEach((part, index) => all.push(part, texts[index + 1]!));
  return all;
}

export function joined(parts: readonly Sql[], separator: string): Sql {
  return parts.map((part, index) => (index === 0 ? part : [separator, part]));
}

export function finish(statement: Statement): Finished {
  if (typeof statement === "object" && "text" in statement) return statement;
  const numbers = new Map<Value, number>();
  const textFor = (part: Sql): string => {
    if (typeof part === "string") return part;
    if (!("type" in part)) return part.reduce<string>((text, each) => text + textFor(each), "");
    if (!numbers.has(part)) numbers.set(part, numbers.size + 1);
    return `$${numbers.get(part)}::${part.type}`;
  };
  const text = textFor(statement);
  return { text, values: [...numbers.keys()] };
}

/** The text with its values in place. A schema's name may look like a parameter. */
export function spelledOut({ text, values }: Finished): string {
  return text.replace(/"[^"]*"|\$(\d+)/g, (found, number) =>
    number ? literalOf(values[number - 1]!) : found,
  );
}

export function literalOf({ spelling }: Value): string {
  return spelling === null ? "NULL" : `E'${spelling}'`;
}

export function hex(value: string | Uint8Array): string {
  if (typeof value === "string") return Buffer.from(value).toString("hex");
  return Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("hex");
}

export function fromHex(digits: string): Buffer {
  return Buffer.from(digits, "hex");
}

export function textOf(digits: string): string {
  return fromHex(digits).toString();
}

export function bytes(value: string | Uint8Array | undefined): Value {
  if (value === undefined) return { type: "bytea", spelling: null };
  const isWord = typeof value === "string" && WORD.test(value);
  return { type: "bytea", spelling: isWord ? value : `${BACKSLASH}x${hex(value)}` };
}

export function integer(value: number | undefined): Value {
  if (value === undefined) return { type: "bigint", spelling: null };
  return { type: "bigint", spelling: `${Math.min(Math.ceil(value), Number.MAX_SAFE_INTEGER)}` };
}

/** Bytes as a value for a column of text. */
export function asText(value: Sql): Sql {
  return sql`convert_from(${value}, 'UTF8')`;
}

export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

function arrayOf(type: Value["type"], items: readonly Value[]): Value {
  // An array's parser takes one more level of escapes, and would read the word NULL as a null.
  const elements = items.map(({ spelling }) => {
    if (spelling === null) return "NULL";
    return spelling.startsWith(BACKSLASH) ? BACKSLASH + spelling : `"${spelling}"`;
  });
  return { type: type === "bytea" ? "bytea[]" : "bigint[]", spelling: `{${elements.join(",")}}` };
}

export function texts(items: readonly string[]): Value {
  return arrayOf("bytea", items.map(bytes));
}

/**
 * The table `w`, with each item's `class` and `id` and any further columns. Its text does not
 * depend on how many items there are, except that a lone one needs no arrays. There must be one.
 */
export function rows<T extends Name>(
  items: readonly T[],
  more: (item: T, index: number) => Record<string, Value> = () => ({}),
): Sql {
  const all = items.map((item, index): Record<string, Value> => ({
    class: bytes(item.type),
    id: bytes(item.id),
    ...more(item, index),
  }));
  const first = all[0]!;
  const alias = `AS w (${Object.keys(first).join(", ")})`;
  if (all.length === 1) return sql`(VALUES (${joined(Object.values(first), ", ")})) ${alias}`;
  const columns = Object.entries(first).map(([name, { type }]) =>
    arrayOf(
      type,
      all.map((row) => row[name]!),
    ),
  );
  return sql`unnest(${joined(columns, ", ")}) ${alias}`;
}

/** A condition on `class` and `id`. It is no join, which a stale plan could make a full scan. */
export function isAmong(names: readonly Name[]): Sql {
  const [first] = names;
  if (names.length === 1) return sql`class = ${bytes(first!.type)} AND id = ${bytes(first!.id)}`;
  const types = texts(names.map(({ type }) => type));
  const ids = texts(names.map(({ id }) => id));
  return sql`class = ANY (${types}) AND id = ANY (${ids})
    AND ((class, id) IN (SELECT * FROM unnest(${types}, ${ids}))) IS TRUE`;
}

/** A statement about nothing is left out. */
export function ifAny<T>(items: readonly T[], statement: (items: readonly T[]) => Sql): Sql[] {
  return items.length > 0 ? [statement(items)] : [];
}
