// Makes ordinary, mutable values of stored ones. This is how an atom is opened.
import { builtIns } from "./built-ins.js";
import type { Form } from "./form.js";
import { restrict } from "./integrity.js";
import { List } from "./list.js";
import { addArrows, define, LOST, type Property, put } from "./properties.js";
import { gainedSince, stampOf } from "./stamps.js";
import { REGISTERED, registrationNamed } from "./storable.js";
import { ABSENT, Atom, isSameKey, Link, Named, type Stored } from "./stored.js";
import { Reserved, Table } from "./table.js";
import { Unopenable } from "./unopenable.js";

/** The object whose value is being thawed. */
export interface Scope {
  follow(pointer: Link | Named): unknown;
  classOf(stamp: Named): Form;
  /** The method or arrow function of a receiver that a stored key names. */
  bind(receiver: object, key: string): unknown;
  /** The value will not be stored quite as it was, though no code has changed it. */
  noteUpgrade(): void;
}

/** Is given an object before its parts are thawed, as those may lead back to it. */
type Announce = (object: object) => void;

const codecs = new Map([...builtIns.values()].map((codec) => [codec.name, codec]));

export function thaw(stored: Stored, scope: Scope, announce?: Announce): unknown {
  if (stored instanceof Link || stored instanceof Named) return scope.follow(stored);
  if (stored instanceof Atom) return thawAtom(stored, scope, announce);
  if (stored instanceof List) {
    const array: unknown[] = [];
    announce?.(array);
    for (let index = 0; index < stored.length; index++) {
      const item = stored.get(index);
      if (item !== ABSENT) array[index] = thaw(item, scope);
    }
    array.length = stored.length;
    return restrict(array, stored.integrity);
  }
  if (!(stored instanceof Table)) return stored;

  const { kind } = stored;
  if (kind !== "map" && kind !== "set") {
    const object = kind === "bare" ? Object.create(null) : {};
    announce?.(object);
    return furnish(object, stored, scope);
  }
  const collection = kind === "map" ? new Map() : new Set();
  announce?.(collection);
  for (const { key, value } of stored) {
    if (collection instanceof Set) collection.add(thaw(key, scope));
    else collection.set(thaw(key, scope), thaw(value, scope));
  }
  return collection;
}

function thawAtom({ type, data }: Atom, scope: Scope, announce: Announce | undefined): unknown {
  const codec = codecs.get(type);
  if (codec) {
    const object = codec.decode(thaw(data, scope));
    announce?.(object);
    return object;
  }
  if (type === "lost") return LOST;
  if (type === "whole") {
    const table = data as Table;
    return furnish(
      thaw(table.get(Reserved.contents) as Stored, scope, announce) as object,
      table,
      scope,
    );
  }
  const parts = thaw(data, scope);
  if (type === "method") return scope.bind(...(parts as [object, string]));

  const isCollection = type === "map" || type === "set";
  const registration = isCollection ? undefined : registrationNamed(type.slice(REGISTERED.length));
  if (registration?.codec) return registration.codec.decode(parts);
  // Format 1 stored these whole. Most are now stored by their parts.
  scope.noteUpgrade();
  if (isCollection) return type === "map" ? new Map(parts as []) : new Set(parts as []);
  if (registration) return Object.setPrototypeOf({ ...(parts as object) }, registration.prototype);
  const message = `is of the ${type}, which is not registered. Call storable() for it.`;
  throw new Unopenable(message);
}

/** Gives an object the class and the properties that a table has. */
function furnish(object: object, table: Table, scope: Scope): object {
  const stamp = table.get(Reserved.class);
  const form = stamp instanceof Named ? scope.classOf(stamp) : undefined;
  if (form) Object.setPrototypeOf(object, form.prototype);
  const list = table.get(Reserved.concealed);
  const concealed = list === ABSENT ? [] : (thaw(list, scope) as Property[]);
  const privates = new Map([...(form?.schema?.hidden ?? [])].map(([symbol, key]) => [key, symbol]));
  const set = (key: Property, value: unknown): void => {
    const field = privates.get(key as string);
    if (!form && concealed.length === 0) put(object, key, value);
    else define(object, field ?? key, value, !field && !concealed.includes(key));
  };

  for (const { key, value } of table) {
    if (typeof key !== "number") set(thaw(key, scope) as Property, thaw(value, scope));
  }
  addArrows(object, form?.schema);
  if (form && !isSameKey(stamp, stampOf(form))) {
    scope.noteUpgrade();
    for (const field of privates.values()) {
      if (!Object.hasOwn(object, field)) define(object, field, undefined, false);
    }
    for (const [key, initialize] of gainedSince(stamp as Named, form)) {
      const isPresent = table.get(key) !== ABSENT || Object.hasOwn(object, key);
      if (!isPresent) set(key, initialize.call(object));
    }
  }
  // Here `#private` fields are properties, and freezing must not reach them.
  return privates.size === 0 ? restrict(object, table.integrity) : object;
}
