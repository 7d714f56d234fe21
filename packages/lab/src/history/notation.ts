import { entry } from "../entry.js";
import { errorAt, foundAt } from "../input-error.js";

export type Operation = Access | Boundary;

export interface Access {
  kind: "read" | "write";
  transaction: number;
  item: string;
  /** The transaction whose version this names; 0 is the initial state. */
  version?: number;
  offset: number;
}

interface Boundary {
  kind: "begin" | "end" | "commit" | "abort";
  transaction: number;
  offset: number;
}

const KINDS = new Map<string, Operation["kind"]>([["rollback", "abort"]]);
for (const kind of ["read", "write", "begin", "end", "commit", "abort"] as const) {
  KINDS.set(kind, kind).set(kind[0]!, kind);
}

const SEPARATOR = /[\s;,.<>{}$"`→\u200B]+|-+>|(?:#|\/\/|--)[^\r\n]*/y;
const LABEL = /(\p{L}[\p{L}\p{N}_'′’]*(?: [\p{L}\p{N}]+)?)[ \t]*[:=]/uy;
const VERB = /([a-z]+)[ \t]*(?:_?t?([\d₀-₉]+)|_\{(\d+)\})?/iy;
const ARGUMENTS = /\s*(?:\(((?:[^()\r\n;]|\([^()\r\n]*\))*)\)|\[([^[\]\r\n;]*)\])/y;
const ITEM = /^([\p{L}\d_][\p{L}\p{M}\d_./'′-]*)\s*(?:[@:]\s*t?(\d+)\s*)?(?:(,|:?=)(.+))?$/iu;
const NUMBERED = /^(.*\p{L})_?(\d+)$/u;

/** Reads a schedule such as `S: r1(X); W2[X, 5] c1`. */
export function parseNotation(text: string): Operation[] {
  const operations = new Parser(text).operations();
  takeNumbersAsVersions(operations.filter(isAccess));
  const spellings = new Map<string, string>();
  for (const access of operations.filter(isAccess)) {
    access.item = entry(spellings, access.item.toLowerCase(), () => access.item);
  }
  assertWellFormed(operations, text);
  return operations;
}

export function isAccess(operation: Operation): operation is Access {
  return operation.kind === "read" || operation.kind === "write";
}

class Parser {
  #at = 0;
  /** The transaction of the last `T1:` label, for operations that have no number. */
  #speaker: number | undefined;

  constructor(private readonly text: string) {}

  operations(): Operation[] {
    const operations: Operation[] = [];
    while (this.#at < this.text.length) {
      if (this.#take(SEPARATOR) || this.#label(operations.length === 0)) continue;
      operations.push(this.#operation());
    }
    if (operations.length === 0) this.#expected("an operation such as r1(X)", this.#at);
    return operations;
  }

  #label(first: boolean): boolean {
    const offset = this.#at;
    const label = this.#take(LABEL)?.[1]!.normalize("NFKC");
    if (label === undefined) return false;
    const speaker = /^t_?(\d+)$/i.exec(label);
    if (speaker) {
      this.#speaker = Number(speaker[1]);
    } else if (/ t_?\d+$/i.test(label)) {
      // The "Commit T2:" in "T1:Commit T2:R(X)" is an operation and then a label.
      this.#at = offset;
      return false;
    } else if (!first) {
      throw errorAt(this.text, offset, "a second schedule begins here; give each its own file");
    }
    return true;
  }

  #operation(): Operation {
    const offset = this.#at;
    const verb = this.#take(VERB);
    const kind = KINDS.get(verb?.[1]!.toLowerCase() ?? "");
    if (!verb || !kind) this.#expected("an operation such as r1(X), w1(X), c1 or a1", offset);
    let digits = verb[2] ?? verb[3];
    if (this.text[this.#at] === ":" && this.#speaker !== undefined) {
      this.#at = offset + verb[1]!.length;
      digits = undefined;
    }
    const transaction = digits === undefined ? this.#speaker : Number(digits.normalize("NFKC"));
    if (transaction === undefined || !Number.isSafeInteger(transaction)) {
      this.#expected("a transaction number, as in r1(X) or c1", offset + verb[1]!.length);
    }
    if (kind !== "read" && kind !== "write") return { kind, transaction, offset };
    return { kind, transaction, offset, ...this.#item() };
  }

  #item(): Pick<Access, "item" | "version"> {
    const offset = this.#at;
    const brackets = this.#take(ARGUMENTS);
    if (!brackets) this.#expected("an item between matching brackets, as in (X) or [X]", offset);
    const inside = (brackets[1] ?? brackets[2]!).normalize("NFKC").replace(/_\{(\d+)\}/, "_$1");
    const [, item, version, mark, value] = ITEM.exec(inside.trim()) ?? [];
    if (item === undefined) this.#expected("an item such as (X), (X, 5) or (X@1)", offset);
    if (mark === "," && /^\s*(?!(?:true|false|null)\s*$)\p{L}[\p{L}\p{N}_,\s]*$/u.test(value!)) {
      const remedy = "give each item its own operation, or put the value in quotes";
      throw errorAt(this.text, offset, `${value!.trim()} could be an item or a value; ${remedy}`);
    }
    return { item, version: version === undefined ? undefined : Number(version) };
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #expected(what: string, offset: number): never {
    throw errorAt(this.text, offset, `expected ${what}, but found ${foundAt(this.text, offset)}`);
  }
}

/**
 * In `w1[x1] r2[x1] r3[x0]` the digits name versions; in `r1(A1) w2(A1)` they are part of a name.
 * They are versions if every numbered write bears its own transaction's number, and the numbered
 * reads all name version 0 or an earlier write. One read of version 0 beside a numbered write
 * settles it too, so that a mistyped version is an error and not a new item.
 */
function takeNumbersAsVersions(accesses: Access[]): void {
  if (accesses.some((access) => access.version !== undefined)) return;
  const numbered = new Map<Access, Pick<Access, "item" | "version">>();
  const written = new Set<string>();
  const seen = { read: false, write: false, initial: false, unwritten: false };
  for (const access of accesses) {
    const [, item = access.item, digits] = NUMBERED.exec(access.item) ?? [];
    if (access.kind === "write") written.add(`${item.toLowerCase()}@${access.transaction}`);
    if (digits === undefined) continue;
    const version = Number(digits);
    numbered.set(access, { item, version });
    seen[access.kind] = true;
    if (access.kind === "write") {
      if (version !== access.transaction) return;
    } else if (version === 0) seen.initial = true;
    else if (!written.has(`${item.toLowerCase()}@${version}`)) seen.unwritten = true;
  }
  if (!seen.read || (seen.unwritten && !(seen.initial && seen.write))) return;
  for (const [access, versioned] of numbered) Object.assign(access, versioned);
}

function assertWellFormed(operations: Operation[], text: string): void {
  const latest = new Map<number, Operation["kind"]>();
  const written = new Set<string>();
  for (const operation of operations) {
    const { kind, transaction, offset } = operation;
    const fail = (message: string) => errorAt(text, offset, `T${transaction} ${message}`);
    const previous = latest.get(transaction);
    latest.set(transaction, kind);
    if (previous === "commit" || previous === "abort") {
      const ended = previous === "commit" ? "committed" : "aborted";
      throw fail(`has already ${ended}; give a new attempt a new number`);
    }
    if (kind === "begin" && previous) throw fail("has already begun");
    if (!isAccess(operation)) continue;
    if (previous === "end") throw fail("has already ended; only its commit or abort can follow");
    const { item, version } = operation;
    if (kind === "write") {
      if ((version ?? transaction) !== transaction) {
        throw fail(`cannot write version ${version}; a version bears its writer's number`);
      }
      written.add(`${item}@${transaction}`);
    } else if (version && !written.has(`${item}@${version}`)) {
      throw fail(`reads ${item} from T${version}, which has not written it`);
    }
  }
}
