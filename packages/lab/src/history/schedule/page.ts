// A schedule as it was typed or pasted. Its markup is overwritten with spaces, so that all else
// keeps its place: the order may depend on that, and an error must point at the text as it is.
import { errorAt, type InputError } from "../../input-error.js";

export interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface Line extends Stretch {
  /** What sets it apart from the line before: a blank line or a rule, or its own list label. */
  readonly opening?: "blank" | "label";
  /** The number in its margin. */
  readonly step?: number;
}

const TYPEFACE =
  /\\(?:math(?:rm|it|sf|tt|bf)|text(?:rm|it|sf|tt|bf|sc)?|operatorname)\{((?:[^{}]|\{[^{}]*\})*)\}/g;
const MARKUP = new RegExp(
  [
    /\\(?:begin|end)\{[a-z*]+\}(?:\{[^{}]*\})?/,
    /\\(?:(?:long)?rightarrow|to|prec|q?quad|[lr]angle|left|right|hline|(?:top|mid|bottom)rule)(?![a-z])/,
    /\\[()[\]{},;:! ]|\\(?=_)|\$|\*\*|^[ \t]*```.*|`/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gim",
);
/** A comment, or else the brackets of an operation, in which none begins. */
const COMMENT =
  /\([^()\r\n]*\)|\[[^[\]\r\n]*\]|(#(?! *\|).*|\/\/.*|(?<![-+|:])--(?: (?!\|).*|$))/gm;
const LIST_LABEL =
  /^([\s|]*)(\(?(\d+)(?:[.):]|(?=[\s|&,;]))|\(?(?:[a-zA-Z]|[ivx]+)\)|[a-z]\.(?= \S)|[-*+•](?= ))/;

export class Page {
  readonly text: string;
  /** Those that have anything on them. */
  readonly lines: Line[] = [];

  constructor(readonly source: string) {
    const plain = withoutMarkup(source);
    const parts: string[] = [];
    let isAfterBlank = false;
    for (const { 0: whole, 1: content, index: start } of plain.matchAll(/(.*)(?:\r\n|[^]|$)/g)) {
      const end = start + content!.length;
      const { text, ...label } = withoutListLabel(content!);
      parts.push(text, whole.slice(text.length));
      if (isBlank(source.slice(start, end))) isAfterBlank = true;
      else if (/[^\s|&]/.test(text)) {
        this.lines.push({ start, end, text, ...label, ...(isAfterBlank && { opening: "blank" }) });
        isAfterBlank = false;
      }
    }
    this.text = parts.join("");
  }

  error(offset: number, message: string): InputError {
    return errorAt(this.source, offset, message);
  }
}

function withoutMarkup(source: string): string {
  return source
    .replaceAll("\\\\", " \n")
    .replace(TYPEFACE, (all, inside: string) => `${inside} `.padStart(all.length))
    .replace(MARKUP, spaces)
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[│┃║]/g, "|")
    .replace(COMMENT, (all, comment?: string) => (comment ? spaces(all) : all));
}

function withoutListLabel(text: string): Pick<Line, "text" | "opening" | "step"> {
  const [all, margin, label, step] = LIST_LABEL.exec(text) ?? [];
  if (!all) return { text };
  const rest = margin + spaces(label!) + text.slice(all.length);
  return { text: rest, opening: "label", step: step === undefined ? undefined : Number(step) };
}

/** Whether a line is empty, or a rule. */
function isBlank(text: string): boolean {
  return !/[^\s|:+=_─-╿-]/.test(text) && (text.trim() === "" || /[-=_─━═]/.test(text));
}

function spaces(text: string): string {
  return " ".repeat(text.length);
}
