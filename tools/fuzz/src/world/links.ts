// Outside state, through which one call leaves something for another to find.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Witness } from "../witness.js";
import { answer, gate, later, paid } from "./answers.js";

export { writeFileSync } from "node:fs";
export { writeFile } from "node:fs/promises";

export const registry = new Map<string, number>();
export const blackboard: Record<string, number> = {};

/** A client whose `finalize` finds what `setLine` was told about the same draft. */
export class Billing {
  readonly #drafts = new Map<string, number>();

  async setLine(draft: string, cents: number): Promise<void> {
    paid("billing.setLine", draft, cents);
    this.#drafts.set(draft, await later(cents));
  }

  finalize(draft: string): Promise<number> {
    return later(paid("billing.finalize", draft, this.#drafts.get(draft)));
  }

  put(draft: string, cents: number): void {
    this.#drafts.set(draft, cents);
  }

  peek(draft: string): number {
    return answer("billing.peek", draft, this.#drafts.get(draft));
  }
}
export const billing = new Billing();

const levels = new Map<string, number>();

/** One function that both sets and gets. */
export function level(key: string, n?: number): number {
  if (n !== undefined) levels.set(key, n);
  return answer("level", key, levels.get(key));
}

export const folder = mkdtempSync(join(tmpdir(), "reknit-fuzz-"));
process.once("exit", () => rmSync(folder, { recursive: true }));

export const upload = (path: string): Promise<number> =>
  gate().then(() => paid("upload", readFileSync(path, "utf8")));

/** Like a schema validator, it leaves its findings on itself. */
export const validate = Object.assign(
  (n: number): boolean => {
    const fault = answer("validate", n);
    validate.errors = fault > 2 ? [fault] : null;
    return validate.errors === null;
  },
  { errors: null as number[] | null },
);

export const formatter = {
  digits: 0,
  format(n: number): number {
    return answer("formatter.format", this.digits, n);
  },
};

/** The context of the request that the transaction serves. */
export const request = () => Witness.current?.request;
export const emitMark = (): void => void Witness.current?.effects.push(`mark ${request()?.mark}`);

/** An effect for a transaction whose clock reading lay before one that was already stored. */
export const wentBack = (): void => void ((Witness.current as Witness).wentBack = true);

// Memoizers. Programs give them only arrays that are replaced and never changed in place.

const sum = (list: readonly number[]): number => list.reduce((total, n) => total + n, 0);
const sums = new WeakMap<object, number>();

export function sumOf(list: readonly number[]): number {
  if (!sums.has(list)) sums.set(list, sum(list));
  return sums.get(list) ?? 0;
}

let last: { history?: readonly number[]; sum?: number } = {};

/** Like a selector, it remembers the last input only. */
export function selectSum({ history }: { history: readonly number[] }): number {
  if (history !== last.history) last = { history, sum: sum(history) };
  return last.sum ?? 0;
}
