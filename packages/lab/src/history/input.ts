import { InputError } from "../input-error.js";
import { entriesOfEdn, isEdn } from "./edn.js";
import { decode } from "./encoding.js";
import type { History } from "./history.js";
import { attemptsOf } from "./jepsen.js";
import { entriesOfArray, entriesOfText, type Entry } from "./json.js";
import { listAppendHistory } from "./list-append.js";
import { recordedHistory } from "./recording.js";
import { scheduleHistory } from "./schedule/history.js";
import { parseNotation } from "./schedule/notation.js";

/** A history's text, the bytes of its file, or its parsed records. */
export type HistoryInput = string | Uint8Array | readonly object[];

/** A schedule may stand in braces too, but there an operation follows. */
const JSON_START = /^\s*(?:\[|\{(?!\s*[a-z]+[\s_]*[\d₀-₉]))/i;

export function readHistory(input: HistoryInput): History {
  if (input instanceof Uint8Array) return readHistory(decode(input));
  if (Array.isArray(input)) return readEntries(entriesOfArray(input));
  if (typeof input !== "string") {
    throw new InputError("a history must be a string, a Uint8Array or an array of records");
  }
  const text = input.replace(/^\uFEFF/, "");
  if (isEdn(text)) return readEntries(entriesOfEdn(text));
  if (JSON_START.test(text)) return readEntries(entriesOfText(text));
  return scheduleHistory(parseNotation(text));
}

function readEntries(entries: Entry[]): History {
  const [first] = entries;
  // An audit of nothing would pass whatever the system did.
  if (!first) throw new InputError("the history has no records");
  if ("reknit" in first.fields) return recordedHistory(entries);
  if ("type" in first.fields) return listAppendHistory(attemptsOf(entries));
  throw first.error('expected a recorded transaction (with "reknit") or a Jepsen entry ("type")');
}
