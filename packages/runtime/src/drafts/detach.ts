import { draftOf } from "./draft.js";
import { limitExceeded, limits } from "../limits.js";
import { codecOf } from "../values/codecs.js";
import { isObject } from "../values/stored.js";
import { put } from "../values/thaw.js";

/**
 * Copies data, drafts included, so that it shares nothing with its source. Aliases and cycles
 * within it are kept. Functions, refs and instances of unregistered classes pass by reference.
 */
export function detach<T>(value: T): T {
  return typeof value === "object" && value !== null ? (copy(value, new Map(), 0) as T) : value;
}

export function detachAll(values: unknown[]): unknown[] {
  return values.some(isObject) ? detach(values) : values;
}

function copy(value: unknown, copies: Map<object, unknown>, depth: number): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  if (depth > limits.depth + 1) {
    const what = `An argument or a result is nested more than ${limits.depth} levels deep`;
    throw limitExceeded(what, "Flatten it");
  }
  const inner = (item: unknown): unknown => copy(item, copies, depth + 1);
  const begin = <T>(empty: T): T => (copies.set(value, empty), empty);
  const draft = draftOf(value);
  const kind = draft?.base.kind ?? kinds.get(Object.getPrototypeOf(value));

  if (kind === "map") {
    const map = begin(new Map());
    for (const [key, item] of value as Map<unknown, unknown>) map.set(inner(key), inner(item));
    return map;
  }
  if (kind === "set") {
    const set = begin(new Set());
    for (const member of value as Set<unknown>) set.add(inner(member));
    return set;
  }
  if (kind === "list" && draft) {
    const array = begin<unknown[]>([]);
    (value as unknown[]).forEach((item, index) => (array[index] = inner(item)));
    array.length = (value as unknown[]).length;
    return array;
  }
  if (kind) {
    const object = begin(kind === "bare" ? Object.create(null) : kind === "list" ? [] : {});
    const symbols = draft ? [] : Object.getOwnPropertySymbols(value).filter(isEnumerable, value);
    for (const key of [...Object.keys(value), ...symbols]) {
      put(object, key, inner(Reflect.get(value, key)));
    }
    if (kind === "list") object.length = (value as unknown[]).length;
    return object;
  }
  const codec = codecOf(value);
  return codec ? begin(codec.decode(inner(codec.encode(value)))) : value;
}

const { propertyIsEnumerable: isEnumerable } = Object.prototype;

const kinds = new Map<unknown, "object" | "bare" | "list" | "map" | "set">([
  [Object.prototype, "object"],
  [null, "bare"],
  [Array.prototype, "list"],
  [Map.prototype, "map"],
  [Set.prototype, "set"],
]);
