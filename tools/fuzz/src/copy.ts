import { fieldsOf, names, type Secretive } from "./shape.js";

/**
 * The oracle's deep copy, which keeps the graph's shape. `replace` may answer for an object. What
 * was frozen or sealed stays so in a stored copy, and not in one that a caller gets.
 */
export function copyGraph<T>(
  root: T,
  purpose: "store" | "caller",
  replace: (object: object) => object | false,
): T {
  const copies = new Map<object, object>();

  function copy(value: unknown): unknown {
    if (typeof value !== "object" || value === null || names.has(value)) return value;
    const known = copies.get(value) ?? replace(value);
    if (known) return known;
    const made = blankOf(value);
    copies.set(value, made);
    if (value instanceof Map) {
      for (const [key, item] of value) (made as typeof value).set(copy(key), copy(item));
    } else if (value instanceof Set) {
      for (const item of value) (made as typeof value).add(copy(item));
    } else if (!ArrayBuffer.isView(value) && !(value instanceof URL)) fill(made, value);
    if (purpose === "caller" || Object.isExtensible(value)) return made;
    // V8 calls an empty array frozen as soon as it cannot be extended.
    const hasFreeLength = Object.getOwnPropertyDescriptor(value, "length")?.writable;
    if (Object.isFrozen(value) && !hasFreeLength) return Object.freeze(made);
    return Object.isSealed(value) ? Object.seal(made) : Object.preventExtensions(made);
  }

  function fill(made: Secretive, original: Secretive): void {
    for (const [key] of fieldsOf(made)) Reflect.deleteProperty(made, key);
    for (const [key, item] of fieldsOf(original)) {
      const { enumerable } = Object.getOwnPropertyDescriptor(original, key) ?? {};
      const field = { value: copy(item), enumerable, writable: true, configurable: true };
      Object.defineProperty(made, key, field);
    }
    made.conceal?.(copy(original.reveal?.()));
  }

  return copy(root) as T;
}

/** An object of the same class, with its bound functions and `#private` fields in place. */
function blankOf(value: object): object {
  if (Array.isArray(value)) return new Array(value.length);
  if (value instanceof Date || ArrayBuffer.isView(value)) return structuredClone(value);
  if (value instanceof URL) return new URL(value);
  if (value instanceof RegExp) {
    return Object.assign(new RegExp(value), { lastIndex: value.lastIndex });
  }
  return new (value.constructor as new () => object)();
}
