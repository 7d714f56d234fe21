import { inspect } from "node:util";
import { ReknitError } from "../errors.js";
import { ABSENT } from "../values/stored.js";
import { indexOf } from "./array-facade.js";
import { DRAFT } from "./draft.js";
import { TableDraft } from "./table-draft.js";
import { commonTraps, dataProperty, valueToDefine } from "./traps.js";

/** The draft of a plain object. */
export class ObjectDraft extends TableDraft {
  readonly facade: object = new Proxy(this, traps);

  get prototype(): object | null {
    return this.base.kind === "bare" ? null : Object.prototype;
  }

  /** The table key of a property, if it can be an attribute. */
  keyOf(property: string | symbol): string | undefined {
    return typeof property === "string" ? property : undefined;
  }

  inherited(property: string | symbol, receiver: unknown): unknown {
    return this.prototype ? Reflect.get(this.prototype, property, receiver) : undefined;
  }

  /** Whether assigning a property must go to the prototype, if the object lacks it. */
  isAccessor(property: string | symbol): boolean {
    return property === "__proto__" && this.prototype !== null;
  }

  properties(): string[] {
    return this.ask("keys") as string[];
  }

  /**
   * Node calls this on the target, with the proxy as `this`.
   * @internal So that the declarations need none of Node's types.
   */
  [inspect.custom](): object {
    return { ...this };
  }
}

function define(draft: ObjectDraft, property: string | symbol, value: unknown): true {
  const key = draft.keyOf(property);
  if (key === undefined) {
    const message = `${String(property)} cannot be an attribute's key. Use a string.`;
    throw new ReknitError("UNSTORABLE_VALUE", message);
  }
  draft.change("set", key, value);
  return true;
}

function own(draft: ObjectDraft, property: string | symbol): unknown {
  const key = draft.keyOf(property);
  return key === undefined ? ABSENT : draft.ask("get", key);
}

function hasOwn(draft: ObjectDraft, property: string | symbol): boolean {
  const key = draft.keyOf(property);
  return key !== undefined && draft.ask("has", key) === true;
}

const traps: ProxyHandler<ObjectDraft> = {
  ...commonTraps,

  get(draft, property, receiver) {
    if (property === DRAFT) return draft;
    const value = own(draft, property);
    return value === ABSENT ? draft.inherited(property, receiver) : value;
  },

  has: (draft, property) =>
    hasOwn(draft, property) || property in (draft.prototype ?? Object.create(null)),

  set(draft, property, value, receiver) {
    if (receiver === draft.facade && (!draft.isAccessor(property) || hasOwn(draft, property))) {
      return define(draft, property, value);
    }
    return Reflect.set(draft.prototype ?? {}, property, value, receiver);
  },

  defineProperty: (draft, property, descriptor) =>
    define(draft, property, valueToDefine(property, descriptor)),

  deleteProperty(draft, property) {
    const key = draft.keyOf(property);
    if (key !== undefined) draft.change("delete", key);
    return true;
  },

  ownKeys(draft) {
    // The language lists integer keys first, in numeric order.
    const keys = draft.properties();
    const indices = keys.filter((key) => indexOf(key) !== undefined);
    indices.sort((a, b) => Number(a) - Number(b));
    return [...indices, ...keys.filter((key) => indexOf(key) === undefined)];
  },

  getOwnPropertyDescriptor(draft, property) {
    if (!hasOwn(draft, property)) return undefined;
    return dataProperty(own(draft, property));
  },

  getPrototypeOf: (draft) => draft.prototype,
};
