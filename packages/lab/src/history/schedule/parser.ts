// Reads the operations in one line or one cell. It knows nothing of their order.
import { foundAt } from "../../input-error.js";
import type { Access, Operation } from "./operation.js";
import type { Page, Stretch } from "./page.js";

const KINDS = new Map<string, Operation["kind"]>([["rollback", "abort"]]);
for (const kind of ["read", "write", "begin", "end", "commit", "abort"] as const) {
  KINDS.set(kind, kind).set(kind[0]!, kind);
}

const NUMBER = String.raw`(?:_?[\d₀-₉]+|_\{\d+\})`;
/** `T1`, `T_{1}` or `Transaction 1`. */
export const TRANSACTION = String.raw`(?:(?:transaction|txn|tx) *t?|t) ?${NUMBER}`;

const SEPARATOR = /[\s;,.<>{}"|&~→⟶⇒⟹➔➜\u200B]|=>|-+>|--+|─+/y;
const SPEAKER = new RegExp(String.raw`${TRANSACTION}(?:[ \t]*([:=])(?!>)|(?![\p{L}\d(]))`, "iuy");
const NAME = /\p{L}[\p{L}\p{N}_{}'′’]*(?: [\p{L}\p{N}_{}.'′’]+){0,8} *[:=](?!>)/uy;
const ENDS_IN_SPEAKER = new RegExp(String.raw` ${TRANSACTION} *[:=]$`, "iu");
const VERB = new RegExp(String.raw`([a-z]+)(?: ?_item)?(?: *_?(?:t ?)?(${NUMBER}))?`, "iuy");
const SUBJECT = new RegExp(
  String.raw` ?(?:\( *(?:${TRANSACTION}|\d+) *\)|\[${TRANSACTION}\])`,
  "iuy",
);
const ARGUMENTS = /\s*(?:\(((?:[^()\r\n;]|\([^()\r\n]*\))*)\)|\[([^[\]\r\n;]*)\])/y;
const SUBJECT_FIRST = /^\s*t_?(\d+)\s*,(?=\s*\p{L})/iu;
const ITEM = /^([\p{L}\d_][\p{L}\p{M}\d_./'′-]*)\s*(?:[@:]\s*t?(\d+)\s*)?(?:(,|:?=)(.+))?$/iu;

/** The number in a transaction's name. */
export function numberIn(name: string): number {
  return Number(name.normalize("NFKC").replace(/\D/g, ""));
}

export interface Phrase {
  readonly operations: Operation[];
  /** Whether a label such as `T1:` stands before its first operation. */
  readonly isLabelled: boolean;
}

export class Parser {
  /** The transaction of the last label or of the column, for operations that have no number. */
  speaker: number | undefined;
  #at = 0;
  #hasBegun = false;

  constructor(private readonly page: Page) {}

  read({ start, end }: Stretch): Phrase {
    const operations: Operation[] = [];
    let isLabelled = false;
    this.#at = Math.max(this.#at, start);
    while (this.#at < end) {
      if (this.#take(SEPARATOR)) continue;
      if (this.#label(operations.length === 0)) isLabelled ||= operations.length === 0;
      else if (!this.#name()) operations.push(this.#operation());
    }
    return { operations, isLabelled };
  }

  /** Only at the start of a line can a label do without its colon. */
  #label(isFirst: boolean): boolean {
    const label = this.#peek(SPEAKER);
    if (!label || !(isFirst || label[1])) return false;
    this.speaker = numberIn(label[0]);
    this.#at += label[0].length;
    return true;
  }

  #name(): boolean {
    const name = this.#peek(NAME)?.[0];
    // The "Commit T2:" in "T1:Commit T2:R(X)" is an operation and then a label.
    if (!name || ENDS_IN_SPEAKER.test(name)) return false;
    if (this.#hasBegun) {
      throw this.page.error(this.#at, "a second schedule begins here; give each its own file");
    }
    this.#at += name.length;
    return true;
  }

  #operation(): Operation {
    const offset = this.#at;
    const verb = this.#take(VERB);
    const kind = KINDS.get(verb?.[1]!.toLowerCase() ?? "");
    if (!verb || !kind) this.#expected("an operation such as r1(X), w1(X), c1 or a1", offset);
    this.#hasBegun = true;
    const afterVerb = offset + verb[1]!.length;
    let subject = verb[2];
    if (this.page.text[this.#at] === ":" && this.speaker !== undefined) {
      this.#at = afterVerb;
      subject = undefined;
    }
    if (kind !== "read" && kind !== "write") {
      subject ??= this.#take(SUBJECT)?.[0];
      return { kind, transaction: this.#transaction(subject, afterVerb), offset, end: this.#at };
    }
    const bracket = this.#at;
    const brackets = this.#take(ARGUMENTS);
    if (!brackets) this.#expected("an item between matching brackets, as in (X) or [X]", bracket);
    const inside = (brackets[1] ?? brackets[2]!).normalize("NFKC").replace(/_\{(\d+)\}/, "_$1");
    const first = subject === undefined ? SUBJECT_FIRST.exec(inside) : null;
    const transaction = this.#transaction(subject ?? first?.[1], afterVerb);
    const item = this.#item(inside.slice(first?.[0].length), bracket);
    return { kind, transaction, offset, end: this.#at, ...item };
  }

  #transaction(subject: string | undefined, offset: number): number {
    const transaction = subject === undefined ? this.speaker : numberIn(subject);
    if (transaction !== undefined && Number.isSafeInteger(transaction)) return transaction;
    this.#expected("a transaction number, as in r1(X) or c1", offset);
  }

  #item(inside: string, offset: number): Pick<Access, "item" | "version"> {
    const [, item, version, mark, value] = ITEM.exec(inside.trim()) ?? [];
    if (item === undefined) this.#expected("an item such as (X), (X, 5) or (X@1)", offset);
    if (mark === "," && /^\s*(?!(?:true|false|null)\s*$)\p{L}[\p{L}\p{N}_,\s]*$/u.test(value!)) {
      const remedy = "give each item its own operation, or put the value in quotes";
      throw this.page.error(offset, `${value!.trim()} could be an item or a value; ${remedy}`);
    }
    return { item, version: version === undefined ? undefined : Number(version) };
  }

  #peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.page.text);
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const match = this.#peek(pattern);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #expected(what: string, offset: number): never {
    const found = foundAt(this.page.source, offset);
    throw this.page.error(offset, `expected ${what}, but found ${found}`);
  }
}

const ACCESS = new RegExp(
  String.raw`(?<![\p{L}\d])(?:r|w|read|write)(?:_item)? *${NUMBER}? *[([]`,
  "iu",
);
/** A mistyped operation: a word with a bracket straight after it, `r1 X`, or `T1: read X`. */
const MISTYPED = new RegExp(
  String.raw`\p{L}[\p{N}_{}]*[([⟨【]|(?<!\p{L})(?:r|w|read|write)${NUMBER}|` +
    String.raw`${TRANSACTION}[\s:|]+(?:r|w|read|write)(?!\p{L})`,
  "iu",
);
const BOUNDARY = new RegExp(
  String.raw`^(?:${[...KINDS.keys()].join("|")})?(?:t?${NUMBER})?$`,
  "iu",
);

export function hasAccess(text: string): boolean {
  return ACCESS.test(text);
}

/** What cannot have any is prose, and is passed over where prose may stand. All else must parse. */
export function mayHaveOperations(text: string): boolean {
  if (hasAccess(text) || MISTYPED.test(text)) return true;
  const words = text.slice(text.lastIndexOf(":") + 1).match(/[\p{L}\p{N}_{}]+/gu) ?? [];
  return words.every((word) => BOUNDARY.test(word)) && words.some((word) => /^[^t\d]/i.test(word));
}
