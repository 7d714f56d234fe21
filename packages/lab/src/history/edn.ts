// Reads the maps of an EDN history. `edn-data` parses each, but it gives no positions, and passes
// over a bracket that is missing or wrong. So the brackets are matched here first.
import { parseEDNString } from "edn-data";
import { errorAt, foundAt } from "../input-error.js";
import type { Entry } from "./json.js";

const TOKEN = /"[^"\\]*(?:\\[^][^"\\]*)*"|;[^\r\n]*|\\.|#_|["()[\]{}]|[^\s,;"\\()[\]{}]+/g;
const TAG = /^#[a-z]/i;
const CLOSERS = new Map(["()", "[]", "{}"].map(([open, close]) => [open, close]));

/** Whether the first map has a keyword for its first key. */
export function isEdn(text: string): boolean {
  const tokens: string[] = [];
  for (const [token] of text.matchAll(TOKEN)) {
    if (token.startsWith(":")) return tokens.at(-1) === "{";
    if (/^[;#]/.test(token)) continue;
    if (!CLOSERS.has(token)) break;
    tokens.push(token);
  }
  return false;
}

/** The maps may stand one after another, as Jepsen writes them, or in vectors or lists. */
export function entriesOfEdn(text: string): Entry[] {
  const entries: Entry[] = [];
  const open: number[] = [];
  let map: { start: number; depth: number } | undefined;
  let isDiscarded = false;
  const expected = (what: string, at: number) =>
    errorAt(text, at, `expected ${what}, but found ${foundAt(text, at)}`);

  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith(";")) continue;
    if (token === '"') throw errorAt(text, index, "this string never ends");
    const isCloser = ")]}".includes(token);
    if (isCloser) {
      const closer = CLOSERS.get(text[open.pop() ?? -1]);
      if (token !== closer) throw expected(closer ? `"${closer}"` : "a map", index);
    }
    if (!map && token === "{") map = { start: index, depth: open.length };
    if (CLOSERS.has(token)) open.push(index);
    if (map) {
      if (open.length > map.depth) continue;
      if (!isDiscarded) entries.push(entryOf(text, map.start, index + 1));
      map = undefined;
      isDiscarded = false;
    } else if (token === "#_") isDiscarded = true;
    else if (!TAG.test(token) && (isDiscarded || !(isCloser || CLOSERS.has(token)))) {
      throw expected("a map", index);
    }
  }
  if (open.length === 0) return entries;
  throw errorAt(text, map?.start ?? open[0]!, "this bracket is never closed");
}

function entryOf(text: string, start: number, end: number): Entry {
  const error = (message: string) => errorAt(text, start, message);
  // The library takes the character `\(` for a bracket, and joins the words around a comment.
  const form = text
    .slice(start, end)
    .replace(/"[^"\\]*(?:\\[^][^"\\]*)*"|;[^\r\n]*|\\.|[^\S ]/g, (token) =>
      token.startsWith('"') ? token : token.startsWith("\\") ? "\\c" : " ",
    );
  try {
    const options = {
      mapAs: "map",
      listAs: "array",
      keywordAs: "string",
      symbolAs: "string",
    } as const;
    const fields = parseEDNString(form, options) as Map<string, unknown>;
    return { fields: Object.fromEntries(fields), error };
  } catch (cause) {
    throw error(`this is not valid EDN: ${(cause as Error).message}`);
  }
}
