import { draftOf } from "./draft.js";
import { ReknitError } from "../errors.js";
import { limitExceeded, limits } from "../limits.js";
import { codecNamed, codecOf } from "../values/codecs.js";
import { type Address, Handle, nameOf } from "../values/handle.js";
import { type Item, List } from "../values/list.js";
import { extendPath } from "../values/path.js";
import { ABSENT, Atom, isObject, type Scalar, type Stored, StoredNode } from "../values/stored.js";
import { type Entry, Table, type TableKind } from "../values/table.js";

interface Level {
  readonly parent: Level | undefined;
  readonly holder: object;
  readonly key: unknown;
  readonly depth: number;
}

/** Turns the live values of one object into stored ones, and refuses those that cannot be. */
export class Sealer {
  #level: Level | undefined;
  #count = 0;
  /** Keeps a value that holds the same objects many times over from taking exponential time. */
  #sealed: Map<object, Stored> | undefined;

  constructor(private readonly address: Address) {}

  /** Seals the value that `holder` has under `key`. */
  seal(holder: object, key: unknown, value: unknown): Stored {
    if (!isObject(value) && typeof value !== "symbol") return value as Scalar;
    const parent = this.#level;
    this.#level = { parent, holder, key, depth: (parent?.depth ?? 0) + 1 };
    const stored = this.#sealed?.get(value as object) ?? this.#convert(value, this.#level);
    if (stored instanceof StoredNode) this.check(stored);
    if (++this.#count > 256) (this.#sealed ??= new Map()).set(value as object, stored);
    this.#level = parent;
    return stored;
  }

  check({ weight, depth }: Pick<StoredNode, "weight" | "depth">): void {
    if (weight > limits.objectSize) {
      const what = `${this.#place()} is larger than ${limits.objectSize / 2 ** 20} MiB`;
      throw limitExceeded(what, "Spread the data over several objects");
    }
    if (depth + (this.#level?.depth ?? 0) > limits.depth + 1) {
      const what = `${this.#place()} is nested more than ${limits.depth} levels deep`;
      throw limitExceeded(what, "Flatten it, or link objects by Refs");
    }
  }

  /** Seals a Map or a Set that has an object for a key. */
  sealWhole(collection: object, type: "map" | "set"): Atom {
    return new Atom(type, this.#convertList(codecNamed(type)?.encode(collection) as unknown[]));
  }

  #convert(value: object | symbol, level: Level): Stored {
    if (typeof value !== "object") return this.#refuse(`is a ${typeof value}`, "Store plain data");
    if (Handle.is(value)) return this.checkRef(value);
    for (let above: Level | undefined = level; above; above = above.parent) {
      if (above.holder === value) this.#refuse("makes a cycle", "Link objects by Refs or by ids");
    }
    this.check({ weight: 0, depth: 1 });

    const draft = draftOf(value);
    if (draft?.address) this.#refuse("is a versioned object itself", "Store refOf(this) instead");
    if (draft) return draft.seal(this);
    const codec = codecOf(value);
    if (codec) return new Atom(codec.name, this.seal(value, "value", codec.encode(value)));
    switch (Object.getPrototypeOf(value)) {
      case Object.prototype:
        return this.#convertObject(value, "object");
      case null:
        return this.#convertObject(value, "bare");
      case Array.prototype:
        return this.#convertList(value as unknown[]);
      case Map.prototype:
        return this.#convertCollection(value as Map<unknown, unknown>, "map");
      case Set.prototype:
        return this.#convertCollection(value as Set<unknown>, "set");
    }
    const name = value.constructor?.name || "a class";
    return this.#refuse(
      `is an instance of ${name}`,
      "Store plain data, or register it with storable()",
    );
  }

  checkRef<T>(value: T): T {
    if (Handle.is(value) && Handle.addressOf(value).home !== this.address.home) {
      this.#refuse("holds a Ref of another object base", "Get one from this base with base.ref()");
    }
    return value;
  }

  #convertObject(object: object, kind: TableKind): Table {
    const entries: Entry[] = [];
    for (const key of Reflect.ownKeys(object)) {
      const property = Object.getOwnPropertyDescriptor(object, key);
      if (!property?.enumerable) continue;
      if (typeof key === "symbol") this.#refuse("has a symbol for a key", "Use a string");
      if (!("value" in property)) this.#refuse(`has a getter for ${key}`, "Store its value");
      entries.push({ key, value: this.seal(object, key, property.value) });
    }
    return Table.from(kind, entries);
  }

  #convertList(array: unknown[]): List {
    this.check({ weight: array.length * 8, depth: 0 });
    const items: Item[] = [];
    let present = 0;
    for (let index = 0; index < array.length; index++) {
      const isPresent = index in array;
      if (isPresent) present++;
      items.push(isPresent ? this.seal(array, index, array[index]) : ABSENT);
    }
    const extra = Object.keys(array)[present];
    if (extra !== undefined)
      this.#refuse(`is an array with a property ${extra}`, "Store [...array]");
    return List.from(items);
  }

  #convertCollection(
    collection: Map<unknown, unknown> | Set<unknown>,
    kind: "map" | "set",
  ): Stored {
    if (![...collection.keys()].every(isScalar)) return this.sealWhole(collection, kind);
    const entries = [...collection.entries()].map(([key, value]) => ({
      key: this.checkRef(key as Scalar),
      value: kind === "set" || this.seal(collection, key, value),
    }));
    return Table.from(kind, entries);
  }

  #place(): string {
    const levels: Level[] = [];
    for (let level = this.#level; level; level = level.parent) levels.unshift(level);
    const path = levels
      .slice(0, 12)
      .reduce((outer, { holder, key }) => extendPath(outer, key, !(holder instanceof Map)), "");
    return path ? `${path} of ${nameOf(this.address)}` : nameOf(this.address);
  }

  #refuse(reason: string, remedy: string): never {
    throw new ReknitError("UNSTORABLE_VALUE", `${this.#place()} ${reason}. ${remedy}.`);
  }
}

export function isScalar(value: unknown): value is Scalar {
  return isObject(value) ? Handle.is(value) : typeof value !== "symbol";
}
