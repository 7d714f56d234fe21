import { inspect } from "node:util";
import { ReknitError } from "../errors.js";
import { ABSENT } from "../values/stored.js";
import { DRAFT, type Draft } from "./draft.js";
import { commonTraps, dataProperty, valueToDefine } from "./traps.js";

/** A real array, so that `Array.isArray` holds for the proxy. */
class Target extends Array<unknown> {
  draft!: Draft;

  [inspect.custom](): unknown[] {
    return this.slice();
  }
}

export function arrayFacade(draft: Draft): object {
  const target = new Target();
  target.draft = draft;
  return new Proxy(target, traps);
}

/** The array index that a property key spells, if any. */
export function indexOf(key: string | symbol): number | undefined {
  if (typeof key !== "string" || key.charCodeAt(0) > 57) return undefined;
  const index = Number(key) >>> 0;
  return String(index) === key && index < 2 ** 32 - 1 ? index : undefined;
}

/** `Array.prototype.shift` would move every element. */
export function shift(this: unknown[]): unknown {
  const draft = (this as { [DRAFT]?: Draft })[DRAFT];
  if (!draft || this.length === 0) return Array.prototype.shift.call(this);
  const first = this[0];
  draft.change("shift");
  return first;
}

const traps: ProxyHandler<Target> = {
  ...commonTraps,

  get({ draft }, key, receiver) {
    if (key === "length") return draft.ask("size");
    const index = indexOf(key);
    if (index === undefined) {
      if (key === DRAFT) return draft;
      return key === "shift" ? shift : Reflect.get(Array.prototype, key, receiver);
    }
    const value = draft.ask("get", index);
    return value === ABSENT ? undefined : value;
  },

  has({ draft }, key) {
    const index = indexOf(key);
    return index === undefined ? key in Array.prototype : draft.ask("has", index) === true;
  },

  set({ draft }, key, value) {
    const index = indexOf(key);
    if (index !== undefined) draft.change("set", index, value);
    else if (key !== "length") {
      const message = `A stored array cannot have a property ${String(key)}. Use an object.`;
      throw new ReknitError("UNSTORABLE_VALUE", message);
    } else if (Number(value) >>> 0 !== Number(value)) throw new RangeError("Invalid array length");
    else if (Number(value) !== draft.ask("size")) draft.change("resize", Number(value));
    return true;
  },

  defineProperty: ({ draft }, key, property) =>
    Reflect.set(draft.facade, key, valueToDefine(key, property)),

  deleteProperty({ draft }, key) {
    const index = indexOf(key);
    if (index !== undefined) draft.change("delete", index);
    return key !== "length";
  },

  ownKeys({ draft }) {
    const indices = Array.from({ length: draft.ask("size") as number }, (_, index) => index);
    return [...indices.filter((index) => draft.ask("has", index)).map(String), "length"];
  },

  getOwnPropertyDescriptor({ draft }, key) {
    if (key === "length") return { value: draft.ask("size"), writable: true };
    const index = indexOf(key);
    return index === undefined ? undefined : dataProperty(draft.ask("get", index));
  },

  getPrototypeOf: () => Array.prototype,
};
