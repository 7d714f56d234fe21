import { ReknitError } from "../errors.js";
import { ABSENT } from "../values/stored.js";

function refuse(action: string): never {
  throw new TypeError(`An attribute's value cannot be ${action}. Do that to a copy of it.`);
}

export const commonTraps = {
  preventExtensions: () => refuse("frozen or sealed"),
  setPrototypeOf: () => refuse("given another prototype"),
};

export function dataProperty(value: unknown): PropertyDescriptor | undefined {
  if (value === ABSENT) return undefined;
  return { value, writable: true, enumerable: true, configurable: true };
}

export function valueToDefine(key: string | symbol, property: PropertyDescriptor): unknown {
  if ("value" in property && property.configurable !== false) return property.value;
  const message = `The property ${String(key)} cannot be stored with a getter or fixed. Assign it.`;
  throw new ReknitError("UNSTORABLE_VALUE", message);
}
