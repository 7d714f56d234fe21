import { ReknitError } from "../errors.js";
import { ownFunctionsOf } from "../journal/callees.js";
import { HIDDEN } from "../values/path.js";
import { ancestry, type Class, type Definition, definitionOf } from "./definitions.js";

type Key = string | symbol;

const schemas = new WeakMap<Class, Schema>();

/** A versioned class with its ancestors, as the runtime needs to know it. */
export class Schema {
  readonly name: string;
  readonly version: number;
  readonly migrate: Definition["migrate"];
  /** What a `Ref` offers. */
  readonly methods: string[] = [];
  /** The stored key of each `#private` field. */
  readonly hidden = new Map<symbol, string>();
  readonly arrows = new Map<Key, symbol>();
  /** By stored key, in the order of construction. */
  readonly initializers = new Map<string, (this: object) => unknown>();
  /** The methods and accessors, which are no attributes. */
  readonly members = new Map<Key, PropertyDescriptor>();

  static of(Class: Class): Schema {
    let schema = schemas.get(Class);
    if (schema) return schema;
    const definition = typeof Class === "function" ? definitionOf(Class) : undefined;
    if (definition?.name === undefined) throw notCompiled(Class);
    schemas.set(Class, (schema = new Schema(Class, definition.name, definition)));
    return schema;
  }

  private constructor(
    readonly Class: Class,
    name: string,
    definition: Definition,
  ) {
    this.name = name;
    this.version = definition.version ?? 1;
    this.migrate = definition.migrate;

    const family = ancestry(Class).reverse();
    for (const { prototype, hidden = [], arrows = [], initializers = {} } of family) {
      // Decorators may have replaced methods since the class was defined.
      ownFunctionsOf(prototype.constructor);
      for (const field of hidden) this.#addHidden(field);
      for (const [field, factory] of arrows) this.arrows.set(field, factory);
      for (const field of Reflect.ownKeys(initializers)) {
        const key = typeof field === "string" ? field : this.hidden.get(field);
        const initialize = initializers[field];
        if (key !== undefined && initialize) this.initializers.set(key, initialize);
      }
    }

    for (let at = Class.prototype; at && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
      for (const key of Reflect.ownKeys(at)) {
        const member = Object.getOwnPropertyDescriptor(at, key);
        if (member && !this.members.has(key)) this.members.set(key, member);
      }
    }
    const isInternal = (key: string): boolean =>
      family
        .findLast((each) => Object.hasOwn(each.prototype, key) || each.internal?.includes(key))
        ?.internal?.includes(key) ?? false;
    for (const key of new Set([...this.members.keys(), ...this.arrows.keys()])) {
      if (typeof key !== "string" || key === "constructor" || key === "then") continue;
      const isMethod = this.arrows.has(key) || typeof this.members.get(key)?.value === "function";
      if (isMethod && !isInternal(key)) this.methods.push(key);
    }
  }

  /** A subclass's `#name` is another field than its ancestor's, and gets a prime. */
  #addHidden(field: symbol): void {
    const taken = [...this.hidden.values()];
    let key = HIDDEN + field.description;
    while (taken.includes(key)) key += "'";
    this.hidden.set(field, key);
  }
}

export function notCompiled(Class: unknown): ReknitError {
  const name = typeof Class === "function" ? Class.name : String(Class);
  return new ReknitError(
    "NOT_COMPILED",
    `${name} is not a compiled versioned class. ` +
      'Mark it with @versioned, imported from "reknit", and build it with `reknit build`, run it ' +
      "with `node --import reknit/register`, or add the plugin from reknit/vite, reknit/esbuild, " +
      "reknit/rollup or reknit/webpack.",
  );
}
