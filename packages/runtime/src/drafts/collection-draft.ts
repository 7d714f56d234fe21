// Maps and Sets are subclasses, not proxies, so that libraries' type checks accept them.
import { inspect } from "node:util";
import { propertiesOf } from "../values/properties.js";
import { ABSENT, type Stored } from "../values/stored.js";
import { DRAFT, exposed } from "./draft.js";
import { shallowCopy } from "./inspection.js";
import type { Sealer } from "./sealer.js";
import { TableDraft } from "./table-draft.js";

/** The draft of a Map or a Set. */
export class CollectionDraft extends TableDraft {
  override seal(sealer: Sealer): Stored {
    const hasProperties = this.isExposed && propertiesOf(this.facade, this.form).length > 0;
    const isPlain = !hasProperties && !this.hasInternedKey;
    return isPlain ? super.seal(sealer) : sealer.convert(this.facade, this.form);
  }

  /** A Map's value, which may be a draft. */
  lookUp(key: unknown): unknown {
    const value = this.element(key === 0 ? 0 : key);
    return value === ABSENT ? undefined : value;
  }

  put(key: unknown, value: unknown): void {
    this.change("set", key === 0 ? 0 : key, value);
  }

  has(key: unknown): boolean {
    return this.ask("has", key === 0 ? 0 : key) === true;
  }

  remove(key: unknown): boolean {
    const wasThere = this.has(key);
    if (wasThere) this.change("delete", key);
    return wasThere;
  }

  clear(): void {
    for (const key of this.keys()) this.change("delete", key);
  }

  protected makeFacade(): object {
    return this.base.kind === "map" ? new MapFacade(this) : new SetFacade(this);
  }
}

/** The only native entry. A serializer that goes past the methods fails on it, loudly. */
function attributeThatMustBeCopiedFirst(): void {}

export class MapFacade extends Map<unknown, unknown> {
  readonly #draft: CollectionDraft;

  constructor(draft: CollectionDraft) {
    super();
    super.set(attributeThatMustBeCopiedFirst, undefined);
    this.#draft = draft;
  }

  get [DRAFT](): CollectionDraft {
    return this.#draft;
  }

  override get size(): number {
    return this.#draft.ask("size") as number;
  }

  override get(key: unknown): unknown {
    return exposed(this.#draft.lookUp(key));
  }

  override has(key: unknown): boolean {
    return this.#draft.has(key);
  }

  override set(key: unknown, value: unknown): this {
    this.#draft.put(key, value);
    return this;
  }

  override delete(key: unknown): boolean {
    return this.#draft.remove(key);
  }

  override clear(): void {
    this.#draft.clear();
  }

  override *keys(): MapIterator<unknown> {
    for (const key of this.#draft.keys()) yield key;
  }

  override *values(): MapIterator<unknown> {
    for (const key of this.#draft.keys()) yield this.get(key);
  }

  override *entries(): MapIterator<[unknown, unknown]> {
    for (const key of this.#draft.keys()) yield [key, this.get(key)];
  }

  override [Symbol.iterator](): MapIterator<[unknown, unknown]> {
    return this.entries();
  }

  override forEach(visit: (value: unknown, key: unknown, map: this) => void, self?: unknown): void {
    for (const [key, value] of this) visit.call(self, value, key, this);
  }

  [inspect.custom](): object {
    return shallowCopy(this.#draft);
  }
}

export class SetFacade extends Set<unknown> {
  readonly #draft: CollectionDraft;

  constructor(draft: CollectionDraft) {
    super();
    super.add(attributeThatMustBeCopiedFirst);
    this.#draft = draft;
  }

  get [DRAFT](): CollectionDraft {
    return this.#draft;
  }

  override get size(): number {
    return this.#draft.ask("size") as number;
  }

  override has(member: unknown): boolean {
    return this.#draft.has(member);
  }

  override add(member: unknown): this {
    this.#draft.put(member, true);
    return this;
  }

  override delete(member: unknown): boolean {
    return this.#draft.remove(member);
  }

  override clear(): void {
    this.#draft.clear();
  }

  override *values(): SetIterator<unknown> {
    for (const member of this.#draft.keys()) yield member;
  }

  override keys(): SetIterator<unknown> {
    return this.values();
  }

  override *entries(): SetIterator<[unknown, unknown]> {
    for (const member of this) yield [member, member];
  }

  override [Symbol.iterator](): SetIterator<unknown> {
    return this.values();
  }

  override forEach(visit: (value: unknown, key: unknown, set: this) => void, self?: unknown): void {
    for (const member of this) visit.call(self, member, member, this);
  }

  [inspect.custom](): object {
    return shallowCopy(this.#draft);
  }
}

// Copying code often calls `new value.constructor()`.
Object.defineProperty(MapFacade.prototype, "constructor", { value: Map });
Object.defineProperty(SetFacade.prototype, "constructor", { value: Set });

// Methods of newer engines would use the native entries. Set algebra works on a copy instead.
for (const name of Object.getOwnPropertyNames(Set.prototype)) {
  if (Object.hasOwn(SetFacade.prototype, name)) continue;
  Object.defineProperty(SetFacade.prototype, name, {
    value(this: Set<unknown>, ...args: unknown[]): unknown {
      return Reflect.apply(Reflect.get(Set.prototype, name), new Set(this), args);
    },
  });
}
for (const name of ["getOrInsert", "getOrInsertComputed"].filter((each) => each in Map.prototype)) {
  Object.defineProperty(MapFacade.prototype, name, {
    value(this: Map<unknown, unknown>, key: unknown, fallback: (key: unknown) => unknown): unknown {
      if (!this.has(key)) this.set(key, name === "getOrInsert" ? fallback : fallback(key));
      return this.get(key);
    },
  });
}
