// Short ways to talk to a store's connection, below the runtime.

import { onTestFinished } from "vitest";
import type { Batch, Connection, Reader, Store } from "../../packages/runtime/src/durable/store.js";

export const soon = (milliseconds = 20_000) => Date.now() + milliseconds;
export const at = (version: number, life = "life", token = `t${version}`) => ({
  life,
  version,
  token,
});
export const name = (id: string, type = "T") => ({ type, id });
export const refusal = (id: string, reason = "changed") => ({ ...name(id), reason });
export const check = (id: string, expected?) => ({ ...name(id), expected });

export async function connect(store: Store) {
  const connection = await store.connect(soon());
  onTestFinished(() => connection.close());
  return connection;
}

export function put(id: string, expected, revision, text: string, expires?: number) {
  const change = { kind: "checkpoint", revision, bytes: Buffer.from(text), expires } as const;
  return { ...check(id, expected), change };
}

export const create = (id: string, text = id) => put(id, undefined, at(1), text);

export function append(id: string, from: number, to: number, text: string) {
  const change = { kind: "delta", revision: at(to), bytes: Buffer.from(text) } as const;
  return { ...check(id, at(from)), change };
}

export function remove(id: string, expected) {
  return { ...check(id, expected), change: { kind: "delete" } as const };
}

export function range(options = {}) {
  return { type: "T", prefix: "", after: undefined, limit: undefined, ...options };
}

export function lease(id: string, owner: string, ticket: number, ids: string[], duration = 60_000) {
  return { id, owner, ticket, names: ids.map((one) => name(one)), duration };
}

export function write(connection: Connection, writes, rest: Partial<Batch> = {}) {
  const blank = { checks: [], ranges: [], releases: [], owner: "me", ticket: undefined };
  const times = { deadline: soon(), settleBy: soon() };
  return connection.write({ ...blank, ...times, writes, ...rest });
}

/** An object's history, with its bytes as text. */
export async function history(reader: Reader, id: string, known?, deadline = soon()) {
  const query = { objects: [{ ...name(id), known }], ranges: [] };
  const [found] = (await reader.read(query, deadline)).objects;
  const text = (bytes) => bytes && Buffer.from(bytes).toString();
  if (found instanceof Error) throw found;
  if (typeof found !== "object") return found;
  return { ...found.revision, checkpoint: text(found.checkpoint), deltas: found.deltas.map(text) };
}

export async function list(reader: Reader, options = {}) {
  return (await reader.read({ objects: [], ranges: [range(options)] }, soon())).ranges[0];
}

export function gate() {
  let resolve!: () => void;
  const promise = new Promise<void>((opened) => (resolve = opened));
  return { promise, resolve };
}
