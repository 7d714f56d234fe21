// Native code, and those of Node's functions that look at an object's insides, see through a draft
// or not into it at all. They are given plain copies.
import assert from "node:assert";
import { isDeepStrictEqual, types } from "node:util";
import { serialize, Serializer } from "node:v8";
import { BroadcastChannel, MessagePort, Worker } from "node:worker_threads";
import { isNative } from "../classes/realms.js";
import { detachDrafts } from "./detach.js";
import { draftOf } from "./draft.js";

type Callable = (...args: unknown[]) => unknown;

const needsCopies = new WeakMap<object, boolean>();
for (const reader of [
  ...[isDeepStrictEqual, serialize, Serializer.prototype.writeValue],
  ...[assert.deepEqual, assert.deepStrictEqual, assert.notDeepEqual, assert.notDeepStrictEqual],
  ...[MessagePort, BroadcastChannel, Worker].map(({ prototype }) => prototype.postMessage),
]) {
  // Bun lacks some.
  if (reader) needsCopies.set(reader, true);
}

/** Calls an outside function, on copies of the drafts among its arguments if it needs those. */
export function applyToData(callee: Callable, receiver: unknown, args: unknown[]): unknown {
  // `%o` asks Node to show a proxy as one.
  const showsProxies = typeof args[0] === "string" && args.length > 1 && args[0].includes("%o");
  const mayHoldDrafts = args.some((arg) => typeof arg === "object");
  if (!mayHoldDrafts || !(showsProxies || needsPlainData(callee))) {
    return Reflect.apply(callee, receiver, args);
  }
  const copies = new Map<object, unknown>();
  const data = detachDrafts(args, copies);
  try {
    const result = Reflect.apply(callee, receiver, data);
    const at = typeof result === "object" ? data.indexOf(result) : -1;
    return at < 0 ? result : args[at];
  } finally {
    writeBack(copies as Map<object, object>);
  }
}

function needsPlainData(callee: Callable): boolean {
  let verdict = needsCopies.get(callee);
  if (verdict === undefined) {
    // The language's own functions know proxies. Unlike an addon's, they have no `prototype`.
    verdict =
      !types.isProxy(callee) &&
      Object.hasOwn(callee, "prototype") &&
      Reflect.get(globalThis, callee.name) !== callee &&
      isNative(callee);
    needsCopies.set(callee, verdict);
  }
  return verdict;
}

/** Repeats on the originals what native code did to the properties of the copies. */
function writeBack(copies: ReadonlyMap<object, object>): void {
  const originals = new Map<unknown, object>([...copies].map(([from, to]) => [to, from]));
  for (const [original, copy] of copies) {
    if (draftOf(original)?.address) continue;
    for (const key of Object.keys(original)) {
      if (!Object.hasOwn(copy, key)) Reflect.deleteProperty(original, key);
    }
    for (const key of [...Object.keys(copy), ...(Array.isArray(copy) ? ["length"] : [])]) {
      const item: unknown = Reflect.get(copy, key);
      const value = originals.get(item) ?? item;
      if (!Object.is(Reflect.get(original, key), value)) Reflect.set(original, key, value);
    }
  }
}
