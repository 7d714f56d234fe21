// Reads and defines the properties of ordinary, live objects.
import { isDeepStrictEqual, types } from "node:util";
import { boundOf } from "../classes/bound.js";
import type { Schema } from "../classes/schema.js";
import { ReknitError } from "../errors.js";
import type { Form } from "./form.js";

export type Property = string | symbol;

/** The value of a property that was not enumerable, and could not be stored. */
export const LOST = Symbol("lost");

/** How Immer and its like freeze a Map or a Set: they shadow these with functions that throw. */
const MUTATORS: Property[] = ["set", "add", "clear", "delete"];

/** An object's own properties, less those that its core or its class accounts for. */
export function propertiesOf(object: object, { core, schema }: Form): Property[] {
  const keys =
    typeof core === "object" && types.isTypedArray(object) ? keysOfView(object) : ownKeys(object);
  if (core === "list") keys.splice(0, keys.lastIndexOf("length") + 1);
  if (keys.length === 0 || (!schema && (core === "object" || core === "bare"))) return keys;
  return keys.filter((key) => {
    if (schema?.hidden.has(key as symbol) || isOwnArrow(object, key, schema)) return false;
    if (core === "map" || core === "set")
      return !MUTATORS.includes(key) || !Object.isFrozen(object);
    if (key === "lastIndex") return !types.isRegExp(object);
    // Node 20 gives each of its errors a `toString` that only adds the code.
    return key !== "toString" || schema !== undefined || !types.isNativeError(object);
  });
}

/** Whether a property still holds the function that its class gave it, and can give again. */
export function isOwnArrow(object: object, key: Property, schema: Schema | undefined): boolean {
  const bound = schema?.arrows.has(key) ? boundOf(Reflect.get(object, key)) : undefined;
  return bound?.receiver === object && bound.key === key;
}

/** Newer engines make an error's stack an accessor. It is data all the same. */
export function isStack(object: object, key: Property): boolean {
  return key === "stack" && types.isNativeError(object);
}

/** As `Reflect.ownKeys`, which takes V8 twice as long for a record. */
function ownKeys(object: object): Property[] {
  const names: Property[] = Object.getOwnPropertyNames(object);
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length === 0 ? names : names.concat(symbols);
}

function keysOfView(view: NodeJS.TypedArray): Property[] {
  // Listing the keys of a long one would make a string for each element.
  const isBare = view.length > 64 && isDeepStrictEqual(view, view.subarray());
  return isBare ? [] : Reflect.ownKeys(view).slice(view.length);
}

/** Sets an own property of a plain object, even one named `__proto__`. */
export function put(object: object, key: PropertyKey, value: unknown): void {
  if (key !== "__proto__") (object as Record<PropertyKey, unknown>)[key] = value;
  else define(object, key, value, true);
}

/** Sets an own property, past any setter. */
export function define(object: object, key: Property, value: unknown, enumerable: boolean): void {
  Object.defineProperty(object, key, descriptorOf(key, value, enumerable));
}

export function descriptorOf(
  key: Property,
  value: unknown,
  enumerable: boolean,
): PropertyDescriptor {
  if (value === LOST) return { get: () => refuseLost(key), configurable: true };
  return { value, writable: true, enumerable, configurable: true };
}

export function refuseLost(key: Property): never {
  throw new ReknitError(
    "UNSTORABLE_VALUE",
    `The property ${String(key)} was not enumerable and held nothing that can be stored, so its ` +
      "object was stored without it. Store the data that you need from it beside the object.",
  );
}

/** Gives an instance that no constructor made the arrow-function fields that it lacks. */
export function addArrows(instance: object, schema: Schema | undefined): void {
  for (const [key, make] of schema?.arrows ?? []) {
    const isField = schema?.fields.has(schema.hidden.get(key as symbol) ?? key);
    // Were they enumerable, `structuredClone` would refuse the instance.
    if (isField && !Object.hasOwn(instance, key)) define(instance, key, make.call(instance), false);
  }
}
