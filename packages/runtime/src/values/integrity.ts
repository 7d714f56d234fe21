/** What `Object.preventExtensions`, `Object.seal` or `Object.freeze` has made of an object. */
export type Integrity = "open" | "inextensible" | "sealed" | "frozen";

export function integrityOf(object: object): Integrity {
  if (Object.isExtensible(object)) return "open";
  if (!Object.isSealed(object)) return "inextensible";
  // V8 calls an empty array frozen though its length can be written, as `pop` does.
  const hasFreeLength =
    Array.isArray(object) && Object.getOwnPropertyDescriptor(object, "length")?.writable;
  return Object.isFrozen(object) && !hasFreeLength ? "frozen" : "sealed";
}

export function restrict<T extends object>(object: T, integrity: Integrity): T {
  if (integrity === "open") return object;
  if (integrity === "frozen") return Object.freeze(object);
  return integrity === "sealed" ? Object.seal(object) : Object.preventExtensions(object);
}
