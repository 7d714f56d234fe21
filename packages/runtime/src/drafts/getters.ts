// The copy of a versioned object is a plain object, but its type has the class's getters too, as
// TypeScript cannot tell them from fields. So the copy answers them, out of sight.
import type { Schema } from "../classes/schema.js";
import { addArrows, define } from "../values/properties.js";

const names = new WeakMap<Schema, string[]>();

export function gettersOf(schema: Schema): string[] {
  let found = names.get(schema);
  if (!found) {
    found = [...schema.members].flatMap(([key, { get }]) =>
      get && typeof key === "string" ? [key] : [],
    );
    names.set(schema, found);
  }
  return found;
}

/** Each runs when it is read, on an instance with the copy's attributes and with `privates`. */
export function addGetters(copy: object, schema: Schema, privates: object): void {
  const added = gettersOf(schema).filter((key) => !Object.hasOwn(copy, key));
  const evaluate = (key: string): unknown => {
    const attributes = Object.getOwnPropertyDescriptors(copy);
    for (const getter of added) delete attributes[getter];
    const properties = { ...attributes, ...Object.getOwnPropertyDescriptors(privates) };
    const instance = Object.create(schema.Class.prototype, properties);
    addArrows(instance, schema);
    return instance[key];
  };
  for (const key of added) {
    Object.defineProperty(copy, key, {
      get: () => evaluate(key),
      set: (value) => define(copy, key, value, true),
      configurable: true,
    });
  }
}
