// The copy of a versioned object is a plain object, but its type has the class's getters too, as
// TypeScript cannot tell them from fields. So the copy answers them, out of sight.
import type { Schema } from "../classes/schema.js";
import { addArrows, define } from "../values/properties.js";

const names = new WeakMap<Schema, string[]>();
/** By getter, since a copy of the copy has the same ones. */
const privatesOf = new WeakMap<object, object>();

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
    const get = (): unknown => evaluate(key);
    privatesOf.set(get, privates);
    Object.defineProperty(copy, key, {
      get,
      set: (value) => define(copy, key, value, true),
      configurable: true,
    });
  }
}

/** For a plain object whose only getters are such, all the keys and values that it answers from. */
export function stateBehindGetters(copy: object): unknown[] | undefined {
  if (Object.getPrototypeOf(copy) !== Object.prototype) return undefined;
  const state: unknown[] = [];
  for (const key of Reflect.ownKeys(copy)) {
    const { get, value } = Object.getOwnPropertyDescriptor(copy, key) as PropertyDescriptor;
    const privates = get && privatesOf.get(get);
    if (get && !privates) return undefined;
    const fields = privates && Reflect.ownKeys(privates).map((one) => Reflect.get(privates, one));
    state.push(key, fields ?? value);
  }
  return state;
}
