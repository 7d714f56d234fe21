// How `console.log` and `util.inspect` show a draft: as the data that it stands for.
import { inspect } from "node:util";
import { type Draft, draftOf } from "./draft.js";

/** Node sees a cycle only if it is given the same object each time round. */
const copies = new WeakMap<Draft, object>();

/** Teaches a proxy's target. Node calls it on the proxy or, under `showProxy`, on the target. */
export function inspectable<T>(prototype: T, draftIn: (target: T) => Draft): void {
  function show(this: T, ...args: unknown[]): unknown {
    const draft = draftOf(this) ?? draftIn(this);
    const custom: unknown = Reflect.get(draft.form.prototype ?? {}, inspect.custom);
    return typeof custom === "function" ? custom.apply(draft.facade, args) : shallowCopy(draft);
  }
  Object.defineProperty(prototype, inspect.custom, { value: show });
}

export function shallowCopy(draft: Draft): object {
  const { facade, form } = draft;
  const isCollection = form.core === "map" || form.core === "set";
  const copy = copies.get(draft) ?? emptyLike(draft);
  copies.set(draft, copy);
  if (isCollection) {
    const collection = copy as Map<unknown, unknown> | Set<unknown>;
    const entries = [...(facade as typeof collection).entries()];
    // Node may be part of the way through it, further up.
    const keys = [...collection.keys()];
    if (keys.some((key, index) => key !== entries[index]?.[0])) collection.clear();
    for (const [key, value] of entries) {
      if (collection instanceof Map) collection.set(key, value);
      else collection.add(key);
    }
    return copy;
  }
  for (const key of Reflect.ownKeys(copy)) Reflect.deleteProperty(copy, key);
  for (const key of Reflect.ownKeys(facade)) {
    const property = Object.getOwnPropertyDescriptor(facade, key) as PropertyDescriptor;
    if (form.core === "list" && key === "length") Reflect.set(copy, key, property.value);
    else Object.defineProperty(copy, key, { ...property, configurable: true });
  }
  return copy;
}

function emptyLike({ form: { core, prototype } }: Draft): object {
  if (core === "map") return new Map();
  if (core === "set") return new Set();
  return core === "list" ? [] : Object.create(prototype);
}
