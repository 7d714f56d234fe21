// Whether the database still has the history that this process has seen of it. A failover to a
// standby that was behind, or a restore, takes the latest batches away.
//
// A token names its batch: a writer, and a number that rises with the database's clock. The
// database keeps each writer's last number, so a lower one than was seen proves a loss. No commit
// depends on that proof: its checks compare the tokens themselves.
import { randomBytes } from "node:crypto";
import { Bulletin } from "./bulletin.js";
import { type Mark, MARK_LIFETIME } from "./store.js";

/** For each of some writers, a batch that the database must have. */
export type Witnesses = Map<string, number>;

/** One of this process's writers, with its next batch's mark or its last one's. */
export interface Writer {
  readonly mark: Mark;
  readonly bulletin: Bulletin;
}

/** The latest batches are the first to be lost, so every read asks about their writers. */
const LATEST = 8;
const MOST_WITNESSES = 32;

export class Timeline {
  /** Counts the rollbacks noticed. What was asked in an earlier era may be of a lost history. */
  era = 0;
  readonly #latest: Witnesses = new Map();
  /** Those that have no batch in flight. */
  #idle: Writer[] = [];
  #clockOffset = Date.now() - performance.now();

  constructor(private readonly rolledBack: () => void) {}

  /** The database's clock, in Unix milliseconds. Every write follows a read, which sets it. */
  now(): number {
    return Math.round(this.#clockOffset + performance.now());
  }

  /** It showed `now` at some moment since `askedAt`. So a late answer does not set ours back. */
  setClock(now: number, askedAt: number): void {
    const [least, most] = [now - performance.now(), now - askedAt];
    this.#clockOffset = Math.min(Math.max(this.#clockOffset, least), most);
  }

  /** What a read that is about to begin must find: the latest batches, and those of some tokens. */
  witnesses(tokens: Iterable<string>, latest: Witnesses = this.#latest): Witnesses {
    const witnesses: Witnesses = new Map();
    const oldest = this.#oldestKept();
    const add = (number: number, writer: string): void => {
      if (number > (witnesses.get(writer) ?? oldest)) witnesses.set(writer, number);
    };
    latest.forEach(add);
    for (const token of tokens) {
      if (witnesses.size === MOST_WITNESSES) break;
      add(...parse(token));
    }
    return witnesses;
  }

  hear(token: string, era: number): void {
    if (era === this.era) this.#hear(...parse(token));
  }

  /** Reports a loss, unless one was noticed since the question was asked. Gives the answer's era. */
  noteLoss(era: number): number {
    if (era < this.era) return era;
    this.era++;
    this.#latest.clear();
    this.#idle = [];
    this.rolledBack();
    return this.era;
  }

  /** The writer for a new batch. It is used again only if the outcome becomes known. */
  nextWriter(edition: string): Writer {
    const isFit = ({ mark }: Writer): boolean =>
      mark.edition === edition && (mark.number === 0 || mark.number > this.#oldestKept());
    let last = this.#idle.pop();
    while (last && !isFit(last)) last = this.#idle.pop();
    const writer = last?.mark.writer ?? randomBytes(9).toString("base64url");
    const previous = last?.mark.number ?? 0;
    // A refused batch may have had the same number, but nothing has ever seen its token.
    const number = Math.max(this.now() * 1000, previous + 1);
    return {
      mark: { writer, previous, number, edition },
      bulletin: last?.bulletin ?? new Bulletin(),
    };
  }

  settle({ mark, bulletin }: Writer, isWritten: boolean, era: number): void {
    if (era < this.era) return;
    this.#idle.push({ mark: isWritten ? mark : { ...mark, number: mark.previous }, bulletin });
    if (isWritten) this.#hear(mark.number, mark.writer);
  }

  #hear(number: number, writer: string): void {
    const latest = this.#latest;
    if (number > (latest.get(writer) ?? 0)) latest.set(writer, number);
    if (latest.size > LATEST) latest.delete([...latest].reduce((a, b) => (a[1] < b[1] ? a : b))[0]);
  }

  /** A mark older than this may have been swept away. */
  #oldestKept(): number {
    return (this.now() - MARK_LIFETIME / 2) * 1000;
  }
}

export function tokenOf({ writer, number }: Mark): string {
  return `${writer}.${number.toString(36)}`;
}

/** The token of an import, or of format 1, names no batch. */
function parse(token: string): [number: number, writer: string] {
  const dot = token.indexOf(".");
  return dot < 0 ? [0, ""] : [parseInt(token.slice(dot + 1), 36), token.slice(0, dot)];
}
