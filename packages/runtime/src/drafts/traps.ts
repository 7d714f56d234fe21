// What the proxies of objects and arrays have in common.
//
// The language lets a proxy claim that a property is fixed, or that none can be added, only if its
// target says the same. So a draft that is frozen or sealed mirrors its properties on the target,
// and lets the target decide which changes are allowed. None of that is stored.
import { inspect } from "node:util";
import { ReknitError } from "../errors.js";
import type { Property } from "../values/properties.js";

/** A draft whose facade is a proxy. */
export interface Proxied {
  readonly facade: object;
  isMirrored: boolean;
  /** The property as the draft has it, which is never fixed. */
  describe(property: Property): PropertyDescriptor | undefined;
  assign(property: Property, value: unknown): void;
  setEnumerable(property: Property, isEnumerable: boolean): void;
}

/** Whether the mirror, if there is one, allows an assignment. If so it has had it too. */
export function mirrorSet(draft: Proxied, target: object, key: Property, value: unknown): boolean {
  if (!draft.isMirrored || (Object.isExtensible(target) && !Object.hasOwn(target, key)))
    return true;
  return Reflect.set(target, key, value);
}

export function commonTraps<T extends object>(draftIn: (target: T) => Proxied): ProxyHandler<T> {
  const getOwnPropertyDescriptor = (target: T, key: Property): PropertyDescriptor | undefined => {
    const draft = draftIn(target);
    const property = draft.describe(key);
    const mirrored = property && draft.isMirrored && Object.getOwnPropertyDescriptor(target, key);
    if (!mirrored) return property;
    return mirrored.writable ? { ...mirrored, value: property.value } : mirrored;
  };
  const mirror = (target: T, key: Property): PropertyDescriptor | undefined => {
    const property = getOwnPropertyDescriptor(target, key);
    if (property) Object.defineProperty(target, key, property);
    draftIn(target).isMirrored = true;
    return property;
  };

  const traps: ProxyHandler<T> = {
    getOwnPropertyDescriptor,

    preventExtensions(target) {
      const { facade } = draftIn(target);
      for (const key of Reflect.ownKeys(facade)) mirror(target, key);
      Object.setPrototypeOf(target, Object.getPrototypeOf(facade));
      return Reflect.preventExtensions(target);
    },

    defineProperty(target, key, wanted) {
      if (wanted.get || wanted.set) {
        const message = `The property ${String(key)} cannot be stored with a getter. Assign it.`;
        throw new ReknitError("UNSTORABLE_VALUE", message);
      }
      const draft = draftIn(target);
      const before = mirror(target, key);
      if (!Reflect.defineProperty(target, key, wanted)) return false;
      const { value, enumerable = false } = Object.getOwnPropertyDescriptor(target, key) ?? {};
      if (!before || !Object.is(before.value, value)) draft.assign(key, value);
      if (enumerable !== (before?.enumerable ?? true)) draft.setEnumerable(key, enumerable);
      return true;
    },

    setPrototypeOf(target, prototype) {
      if (prototype === Object.getPrototypeOf(draftIn(target).facade)) return true;
      throw new TypeError("An attribute cannot be given another prototype. Do that to a copy.");
    },
  };
  // Under `showProxy`, Node prints a proxy's handler beside its target.
  return Object.defineProperty(traps, inspect.custom, { value: () => "attribute" });
}
