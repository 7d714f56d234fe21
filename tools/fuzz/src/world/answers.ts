// The outside world of generated programs is not compiled. Each answer follows from the call's
// inputs, so that every run gets the same ones, and each call is noted with the inputs it looked at.
import { AsyncLocalStorage } from "node:async_hooks";
import { types } from "node:util";
import { Witness } from "../witness.js";

export type Callback<T> = (n: number) => T;

/** An input of every call that is made inside its `run`. */
export const tenancy = new AsyncLocalStorage<{ tenant: number }>();

export const gate = async (): Promise<void> => Witness.current?.gate();

export async function later<T>(value: T): Promise<T> {
  await gate();
  return value;
}

export const answer = (name: string, ...inputs: unknown[]): number => reply(name, inputs, false);

/** The answer to a call that the program awaits. */
export const paid = (name: string, ...inputs: unknown[]): number => reply(name, inputs, true);

export function answerAt(site: string, name: string, ...inputs: unknown[]): number {
  return reply(name, inputs, false, site);
}

export function paidAt(site: string, name: string, ...inputs: unknown[]): number {
  return reply(name, inputs, true, site);
}

/** A stored line's method is compiled. A new line's is one outside call, and so another call. */
export function appraise(n: number, line: object): Promise<number> {
  const [name, way] = ["appraise", types.isProxy(line) ? "stored" : "new"];
  Witness.current?.note({ name, text: `${name}(${n})`, isAwaited: true, site: undefined, way });
  return later((3 * n + 1) % 7);
}

function reply(name: string, inputs: unknown[], isAwaited: boolean, site?: string): number {
  const scope = tenancy.getStore();
  const text = `${name}(${inputs.map(String).join(", ")})${scope ? ` for ${scope.tenant}` : ""}`;
  Witness.current?.note({ name, text: site ? `${text} at ${site}` : text, isAwaited, site });
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (hash * 31 + text.charCodeAt(at)) % 1009;
  return hash % 7;
}

/** The data as a request's body would hold it. An object that comes again is left out. */
export function textOf(data: object): string {
  const seen = new Set<unknown>();
  return JSON.stringify(data, (_, value: unknown) => {
    if (typeof value !== "object" || value === null) return value;
    if (seen.has(value)) return "again";
    seen.add(value);
    return value instanceof Map || value instanceof Set ? [...value] : value;
  });
}
