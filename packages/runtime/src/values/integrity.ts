/** What `Object.preventExtensions`, `Object.seal` or `Object.freeze` has made of an object. */
export type Integrity = "open" | "inextensible" | "sealed" | "frozen";

export function integrityOf(object: object): Integrity {
  if (Object.isExtensible(object)) return "open";
  return Object.isFrozen(object) ? "frozen" : Object.isSealed(object) ? "sealed" : "inextensible";
}

export function restrict<T extends object>(object: T, integrity: Integrity): T {
  if (integrity === "open") return object;
  if (integrity === "frozen") return Object.freeze(object);
  return integrity === "sealed" ? Object.seal(object) : Object.preventExtensions(object);
}
