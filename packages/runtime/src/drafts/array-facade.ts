import { ABSENT } from "../values/stored.js";
import { draftOf } from "./draft.js";
import { inspectable } from "./inspection.js";
import type { ListDraft } from "./list-draft.js";
import { mayAssign, mayDelete, strictly } from "./mirror.js";
import { commonTraps } from "./traps.js";

/** A real array, so that `Array.isArray` holds for the proxy. */
class Target extends Array<unknown> {
  readonly #draft: ListDraft;

  constructor(draft: ListDraft) {
    super();
    this.#draft = draft;
  }

  static draftIn(target: Target): ListDraft {
    return target.#draft;
  }
}

const { draftIn } = Target;
inspectable(Target.prototype, draftIn);

export function arrayFacade(draft: ListDraft): object {
  return new Proxy(new Target(draft), traps);
}

/** The array index that a property key spells, if any. */
export function indexOf(key: string | symbol): number | undefined {
  if (typeof key !== "string" || key.charCodeAt(0) > 57) return undefined;
  const index = Number(key) >>> 0;
  return String(index) === key && index < 2 ** 32 - 1 ? index : undefined;
}

/** `Array.prototype.shift` would move every element. */
export function shift(this: unknown[]): unknown {
  const draft = draftOf(this) as ListDraft | undefined;
  if (!draft?.isFree || this.length === 0) return Array.prototype.shift.call(this);
  const first = this[0];
  draft.change("shift");
  return first;
}

/** The methods that change an array, for one that is frozen or sealed. */
export const strictMethods: Record<PropertyKey, unknown> = Object.create(null);
for (const name of "push pop shift unshift splice sort reverse fill copyWithin".split(" ")) {
  const method = Reflect.get(Array.prototype, name) as (...args: unknown[]) => unknown;
  const strictMethod = function (this: unknown, ...args: unknown[]) {
    const draft = draftOf(this);
    return draft ? strictly(draft, (list) => method.apply(list, args)) : method.apply(this, args);
  };
  strictMethods[name] = strictMethod;
}

const traps: ProxyHandler<Target> = Object.assign(commonTraps(draftIn), {
  get(target, key, receiver) {
    const draft = draftIn(target);
    if (key === "length") return draft.ask("size");
    const index = indexOf(key);
    if (index === undefined) {
      if (draft.integrity !== "open" && key in strictMethods) return strictMethods[key];
      return key === "shift" ? shift : Reflect.get(Array.prototype, key, receiver);
    }
    const value = draft.ask("get", index);
    return value === ABSENT ? undefined : value;
  },

  has(target, key) {
    const index = indexOf(key);
    return index === undefined
      ? key in Array.prototype
      : draftIn(target).ask("has", index) === true;
  },

  set(target, key, value) {
    const draft = draftIn(target);
    if (!mayAssign(draft, target, key, value)) return false;
    draft.assign(key, value);
    return true;
  },

  deleteProperty(target, key) {
    if (!mayDelete(draftIn(target), target, key)) return false;
    const index = indexOf(key);
    if (index !== undefined) draftIn(target).change("delete", index);
    return true;
  },

  ownKeys(target) {
    const draft = draftIn(target);
    const indices = Array.from({ length: draft.ask("size") as number }, (_, index) => index);
    return [...indices.filter((index) => draft.ask("has", index)).map(String), "length"];
  },

  getPrototypeOf: () => Array.prototype,
} satisfies ProxyHandler<Target>);
