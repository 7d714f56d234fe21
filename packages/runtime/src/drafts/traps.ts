// What the proxies of objects and arrays have in common.
import { answersProbe } from "./draft.js";
import { inspect } from "node:util";
import { ReknitError } from "../errors.js";
import { mirrorOf, type Proxied } from "./mirror.js";

export function commonTraps<T extends object>(draftIn: (target: T) => Proxied): ProxyHandler<T> {
  const traps: ProxyHandler<T> = {
    getOwnPropertyDescriptor(target, key) {
      const draft = draftIn(target);
      return (draft.mirror ?? draft).describe(key);
    },

    isExtensible(target) {
      const draft = draftIn(target);
      if (!answersProbe(draft) && draft.integrity !== "open") mirrorOf(draft, target);
      return Object.isExtensible(target);
    },

    preventExtensions: (target) => mirrorOf(draftIn(target), target).preventExtensions(),

    defineProperty(target, key, wanted) {
      if (wanted.get || wanted.set) {
        const message = `The property ${String(key)} cannot be stored with a getter. Assign it.`;
        throw new ReknitError("UNSTORABLE_VALUE", message);
      }
      return mirrorOf(draftIn(target), target).define(key, wanted);
    },

    setPrototypeOf(target, prototype) {
      if (prototype === Object.getPrototypeOf(draftIn(target).facade)) return true;
      throw new TypeError("An attribute cannot be given another prototype. Do that to a copy.");
    },
  };
  // Under `showProxy`, Node prints a proxy's handler beside its target.
  return Object.defineProperty(traps, inspect.custom, { value: () => "attribute" });
}
