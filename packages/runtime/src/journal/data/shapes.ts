// How each kind of object is read as a flat list of values, and written back from one.
import { isDeepStrictEqual, types } from "node:util";
import { deserialize, serialize } from "node:v8";
import { isA, prototypeOf } from "../../classes/realms.js";
import { detach } from "../../drafts/detach.js";
import { codecOf } from "../../values/form.js";
import { put } from "../../values/properties.js";
import { isObject } from "../../values/stored.js";
import { Closure } from "../closure.js";
import { natureOf } from "./instances.js";

export type Contents = readonly unknown[];

export interface Shape<T = never> {
  read(object: T): Contents | undefined;
  write(object: T, contents: Contents): void;
  /** An object of the same kind, to be written to. */
  blank(object: T, contents: Contents): object;
}

export function pairs(contents: Contents): [PropertyKey, unknown][] {
  const { length } = contents;
  return Array.from({ length: length / 2 }, (_, n) => [
    contents[2 * n] as PropertyKey,
    contents[2 * n + 1],
  ]);
}

/** In contents, a symbol stands for the key of each property that is not enumerable. */
const marks = new Map<PropertyKey, symbol>();
const markedKeys = new Map<PropertyKey, PropertyKey>();

export function markOf(key: PropertyKey): symbol {
  let mark = marks.get(key);
  if (!mark) marks.set(key, (mark = Symbol()));
  markedKeys.set(mark, key);
  return mark;
}

/** Libraries hang their machinery on an answer out of sight, and that is no part of its data. */
function isData(value: unknown): boolean {
  if (!isObject(value)) return true;
  return !types.isProxy(value) && (Array.isArray(value) || prototypeOf(value) === Object.prototype);
}

/** Makes way for some entries. An object that cannot be extended keeps the keys that they have. */
function clear(object: object, entries: readonly [PropertyKey, unknown][]): void {
  const kept = new Set(Object.isExtensible(object) ? [] : entries.map(([key]) => String(key)));
  for (const key of Object.keys(object)) if (!kept.has(key)) Reflect.deleteProperty(object, key);
}

export const record: Shape<object> = {
  read(object) {
    const contents: unknown[] = [];
    for (const key of Reflect.ownKeys(object)) {
      const property = Object.getOwnPropertyDescriptor(object, key);
      if (!property || !("value" in property)) return undefined;
      if (property.enumerable) contents.push(key, property.value);
      else if (isData(property.value)) contents.push(markOf(key), property.value);
    }
    return contents;
  },
  write(object, contents) {
    const entries = pairs(contents);
    const keys = Object.keys(object);
    const isReordered = keys.some((key, index) => key !== entries[index]?.[0]);
    if (isReordered) clear(object, entries);
    for (const [key, value] of entries) {
      const hidden = markedKeys.get(key);
      if (hidden === undefined) put(object, key, value);
      else if (Object.hasOwn(object, hidden)) Reflect.defineProperty(object, hidden, { value });
      else Reflect.defineProperty(object, hidden, { value, writable: true, configurable: true });
    }
  },
  blank(object) {
    const copy = Object.create(Object.getPrototypeOf(object));
    for (const key of Reflect.ownKeys(object)) {
      const property = Object.getOwnPropertyDescriptor(object, key);
      if (!property?.enumerable) Object.defineProperty(copy, key, { ...property, writable: true });
    }
    return copy;
  },
};

export const instance: Shape<object> = {
  ...record,
  read(object) {
    const hasSymbols = Object.getOwnPropertySymbols(object).length > 0;
    const contents = hasSymbols ? undefined : record.read(object);
    if (!contents || codecOf(object)) return contents;
    if (contents.length === 0 && natureOf(object).passesItself) return undefined;
    const isCode = (value: unknown, at: number): boolean =>
      isA(value, Promise) || (typeof value === "function" && contents[at - 1] !== "constructor");
    return contents.some(isCode) ? undefined : contents;
  },
};

/** What an error holds that is not enumerable. */
const ERROR_PARTS = ["message", "cause", "errors"];

/** An error keeps its identity, so it is written in place. */
export const error: Shape<Error> = {
  read: (object) => [
    ...ERROR_PARTS.map((part) => Reflect.get(object, part)),
    ...Object.entries(object).flat(),
  ],
  write(object, contents) {
    ERROR_PARTS.forEach((part, at) => {
      if (Reflect.get(object, part) !== contents[at]) Reflect.set(object, part, contents[at]);
    });
    record.write(object, contents.slice(ERROR_PARTS.length));
  },
  blank: (object) => object,
};

/** In an array's contents, what follows this are the properties beside its elements. */
const PROPERTIES = Symbol("properties");

function withProperties(object: unknown[], elements: unknown[]): Contents {
  // Listing an array's keys makes a string for each element, and listing its values does not.
  if (Object.values(object).length === elements.length && !elements.includes(undefined)) {
    return elements;
  }
  const properties = Object.entries(object).filter(([key]) => !/^\d+$/.test(key));
  return properties.length === 0 ? elements : [...elements, PROPERTIES, ...properties.flat()];
}

export const array: Shape<unknown[]> = {
  read: (object) => withProperties(object, Array.from(object)),
  write(object, contents) {
    const length = contents.includes(PROPERTIES) ? contents.indexOf(PROPERTIES) : contents.length;
    const properties = pairs(contents.slice(length + 1));
    if (Object.isExtensible(object)) object.length = 0;
    const elements = object.length > 0 ? Object.entries(contents.slice(0, length)) : [];
    clear(object, [...elements, ...properties]);
    contents.forEach((item, index) => index < length && (object[index] = item));
    object.length = length;
    for (const [key, value] of properties) put(object, key, value);
  },
  blank: (object) => Object.setPrototypeOf([], Object.getPrototypeOf(object)),
};

export const plainArray: Shape<unknown[]> = {
  ...array,
  read: (object) => withProperties(object, object.slice()),
};

/** Deletes only the keys that are gone or must move, as a loop may be passing over the rest. */
function prune(collection: Map<unknown, unknown> | Set<unknown>, keys: Contents): void {
  const own = (isA(collection, Map) ? Map : Set).prototype as Set<unknown>;
  let at = 0;
  for (const key of own.keys.call(collection)) {
    if (at < keys.length && Object.is(key, keys[at])) at++;
    else own.delete.call(collection, key);
  }
}

/** Here and for a Set, a subclass's own methods have no say. */
export const map: Shape<Map<unknown, unknown>> = {
  read: (object) => [...Map.prototype.entries.call(object)].flat(),
  write(object, contents) {
    const entries = pairs(contents);
    prune(
      object,
      entries.map(([key]) => key),
    );
    for (const [key, value] of entries) Map.prototype.set.call(object, key, value);
  },
  blank: () => new Map(),
};

export const set: Shape<Set<unknown>> = {
  read: (object) => [...Set.prototype.values.call(object)],
  write(object, contents) {
    prune(object, contents);
    for (const member of contents) Set.prototype.add.call(object, member);
  },
  blank: () => new Set(),
};

export const date: Shape<Date> = {
  read: (object) => [object.getTime()],
  write: (object, [time]) => object.setTime(time as number),
  blank: () => new Date(NaN),
};

export const regExp: Shape<RegExp> = {
  read: (object) => [object.lastIndex, object.source, object.flags],
  write: (object, [lastIndex]) => (object.lastIndex = lastIndex as number),
  blank: (object) => new RegExp(object),
};

export const url: Shape<URL> = {
  read: (object) => [object.href],
  write: (object, [href]) => (object.href = href as string),
  blank: (object) => new URL(object),
};

const bytesOf = (object: Uint8Array | ArrayBuffer): Buffer =>
  "buffer" in object
    ? Buffer.from(object.buffer, object.byteOffset, object.byteLength)
    : Buffer.from(object);

export const bytes: Shape<Uint8Array | ArrayBuffer> = {
  read: (object) =>
    object.byteLength < 2 ** 28 ? [bytesOf(object).toString("latin1")] : undefined,
  write: (object, [text]) => bytesOf(object).write(text as string, "latin1"),
  blank: (object) => (Buffer.isBuffer(object) ? Buffer.from(object) : object.slice(0)),
};

/** A registered class with #private state is known by its encoding. It cannot be written to. */
export const encoded: Shape<object> = {
  read(object) {
    try {
      const data = codecOf(object)?.encode(object);
      const image = serialize(data);
      const copy: unknown = deserialize(image);
      // The copy is of Node's own realm, and the program may be in another.
      const isWhole = isDeepStrictEqual(copy, data) || isDeepStrictEqual(detach(copy), data);
      return isWhole ? [image.toString("latin1")] : undefined;
    } catch {
      return undefined;
    }
  },
  write() {},
  blank: (object, [image]) =>
    codecOf(object)?.decode(deserialize(Buffer.from(image as string, "latin1"))) ?? object,
};

export const closure: Shape<object> = {
  read(object) {
    try {
      return Closure.of(object)?.read();
    } catch {
      return undefined; // One of its variables is not initialized yet.
    }
  },
  write: (object, contents) => Closure.of(object)?.write?.(contents),
  blank: (object) => object,
};
