// The journal's view of local data: each object is a flat list of the values directly in it, which
// can be compared with another such list, and written back. What cannot be seen so is opaque.
import { isDeepStrictEqual, types } from "node:util";
import { deserialize, serialize } from "node:v8";
import { codecOf } from "../values/form.js";
import { put } from "../values/properties.js";
import { Closure } from "./closure.js";

export type Contents = readonly unknown[];

interface Shape<T = never> {
  read(object: T): Contents | undefined;
  write(object: T, contents: Contents): void;
  /** An object of the same kind, to be written to. */
  blank(object: T, contents: Contents): object;
}

/** `undefined` for an opaque object. */
export function contentsOf(object: object): Contents | undefined {
  return shapeOf(object)?.read(object as never);
}

export function fill(object: object, contents: Contents): void {
  if (!holds(object, contents)) shapeOf(object)?.write(object as never, contents);
}

export function blank(object: object, contents: Contents): object {
  return shapeOf(object)?.blank(object as never, contents) ?? object;
}

export function holds(object: object, contents: Contents): boolean {
  return isSameContents(contentsOf(object), contents);
}

export function isSameContents(a: Contents | undefined, b: Contents): boolean {
  if (a?.length !== b.length) return false;
  for (let at = 0; at < b.length; at++) if (!Object.is(a[at], b[at])) return false;
  return true;
}

/** Whether an object is an instance of somebody's class, as opposed to plain data. */
export function isInstance(object: object): boolean {
  return shapeOf(object) === instance;
}

/** Whether two objects are views of the same bytes, which their contents do not show. */
export function overlap(a: object, b: object): boolean {
  if (!isBytes(a) || !isBytes(b)) return false;
  const [x, y] = [bytesOf(a), bytesOf(b)];
  const start = Math.max(x.byteOffset, y.byteOffset);
  return x.buffer === y.buffer && [x, y].every((view) => start < view.byteOffset + view.length);
}

export function isBytes(object: object): object is Uint8Array | ArrayBuffer {
  return ArrayBuffer.isView(object) || object instanceof ArrayBuffer;
}

function pairs(contents: Contents): [PropertyKey, unknown][] {
  const { length } = contents;
  return Array.from({ length: length / 2 }, (_, n) => [
    contents[2 * n] as PropertyKey,
    contents[2 * n + 1],
  ]);
}

const record: Shape<object> = {
  read(object) {
    const contents: unknown[] = [];
    for (const key of Reflect.ownKeys(object)) {
      const property = Object.getOwnPropertyDescriptor(object, key);
      if (!property || !("value" in property)) return undefined;
      if (property.enumerable) contents.push(key, property.value);
    }
    return contents;
  },
  write(object, contents) {
    const entries = pairs(contents);
    const keys = Object.keys(object);
    const isReordered = keys.some((key, index) => key !== entries[index]?.[0]);
    if (isReordered) for (const key of keys) Reflect.deleteProperty(object, key);
    for (const [key, value] of entries) put(object, key, value);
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

const instance: Shape<object> = {
  ...record,
  read(object) {
    const hasSymbols = Object.getOwnPropertySymbols(object).length > 0;
    const contents = hasSymbols ? undefined : record.read(object);
    const hasClosure = contents?.some((value) => typeof value === "function");
    return hasClosure && !codecOf(object) ? undefined : contents;
  },
};

/** What an error holds that is not enumerable. */
const ERROR_PARTS = ["message", "cause", "errors"];

/** An error keeps its identity, so it is written in place. */
const error: Shape<Error> = {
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

const array: Shape<unknown[]> = {
  read: (object) => Array.from(object),
  write(object, contents) {
    object.length = 0;
    contents.forEach((item, index) => (object[index] = item));
    object.length = contents.length;
  },
  blank: (object) =>
    Object.setPrototypeOf(Object.assign([], object), Object.getPrototypeOf(object)),
};

const plainArray: Shape<unknown[]> = { ...array, read: (object) => object.slice() };

/** Deletes only the keys that are gone or must move, as a loop may be passing over the rest. */
function prune(collection: Map<unknown, unknown> | Set<unknown>, keys: Contents): void {
  let at = 0;
  for (const key of collection.keys()) {
    if (at < keys.length && Object.is(key, keys[at])) at++;
    else collection.delete(key);
  }
}

const map: Shape<Map<unknown, unknown>> = {
  read: (object) => [...object].flat(),
  write(object, contents) {
    const entries = pairs(contents);
    prune(
      object,
      entries.map(([key]) => key),
    );
    for (const [key, value] of entries) object.set(key, value);
  },
  blank: () => new Map(),
};

const set: Shape<Set<unknown>> = {
  read: (object) => [...object],
  write(object, contents) {
    prune(object, contents);
    for (const member of contents) object.add(member);
  },
  blank: () => new Set(),
};

const date: Shape<Date> = {
  read: (object) => [object.getTime()],
  write: (object, [time]) => object.setTime(time as number),
  blank: () => new Date(NaN),
};

const regExp: Shape<RegExp> = {
  read: (object) => [object.lastIndex, object.source, object.flags],
  write: (object, [lastIndex]) => (object.lastIndex = lastIndex as number),
  blank: (object) => new RegExp(object),
};

const bytesOf = (object: Uint8Array | ArrayBuffer): Buffer =>
  "buffer" in object
    ? Buffer.from(object.buffer, object.byteOffset, object.byteLength)
    : Buffer.from(object);

const bytes: Shape<Uint8Array | ArrayBuffer> = {
  read: (object) =>
    object.byteLength < 2 ** 28 ? [bytesOf(object).toString("latin1")] : undefined,
  write: (object, [text]) => bytesOf(object).write(text as string, "latin1"),
  blank: (object) => (Buffer.isBuffer(object) ? Buffer.from(object) : object.slice(0)),
};

/** A registered class with #private state is known by its encoding. It cannot be written to. */
const encoded: Shape<object> = {
  read(object) {
    try {
      const data = codecOf(object)?.encode(object);
      const image = serialize(data);
      return isDeepStrictEqual(deserialize(image), data) ? [image.toString("latin1")] : undefined;
    } catch {
      return undefined;
    }
  },
  write() {},
  blank: (object, [image]) =>
    codecOf(object)?.decode(deserialize(Buffer.from(image as string, "latin1"))) ?? object,
};

const closure: Shape<object> = {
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

const shapes = new WeakMap<object, Shape | undefined>([
  [Object.prototype, record],
  [Array.prototype, plainArray],
  [Map.prototype, map],
  [Set.prototype, set],
  [Date.prototype, date],
  [RegExp.prototype, regExp],
  [ArrayBuffer.prototype, bytes],
]);

function shapeOf(object: object): Shape | undefined {
  if (typeof object === "function") return closure;
  if (types.isProxy(object)) return undefined;
  const prototype = Object.getPrototypeOf(object);
  if (prototype === null) return types.isModuleNamespaceObject(object) ? undefined : record;
  if (!shapes.has(prototype)) shapes.set(prototype, classify(object));
  return shapes.get(prototype);
}

/** What a class or a bundler may give `this` to without hiding anything. */
const HARMLESS =
  /Object\.(freeze|assign)|JSON\.stringify|__name|__publicField|_define_?[pP]roperty/;
/** Signs in a class's source that some of an instance's state is not in its properties. */
const HIDDEN_STATE = new RegExp(
  String.raw`\.#[\w$]|(?<!${HARMLESS.source})\(this[,)]|\[native code\]`,
);

function classify(object: object): Shape | undefined {
  if (types.isTypedArray(object)) return bytes;
  if (Array.isArray(object)) return array;
  if (object instanceof Error) return error;
  if ("then" in object || Symbol.iterator in object || Symbol.asyncIterator in object)
    return undefined;
  for (
    let at = Object.getPrototypeOf(object);
    at && at !== Object.prototype;
    at = Object.getPrototypeOf(at)
  ) {
    const members = Object.values(Object.getOwnPropertyDescriptors(at));
    const code = members
      .flatMap(({ value, get }) => [value, get])
      .filter((f) => typeof f === "function");
    const sources = code.map((member) => Function.prototype.toString.call(member));
    const pattern = codecOf(object) ? /\.#[\w$]|[pP]rivate\w*\(/ : HIDDEN_STATE;
    if (sources.some((source) => pattern.test(source))) return codecOf(object) && encoded;
  }
  return instance;
}
