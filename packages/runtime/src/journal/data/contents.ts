// The journal's view of local data: each object is a flat list of the values directly in it, which
// can be compared with another such list, and written back. What cannot be seen so is opaque.
import { types } from "node:util";
import { isA, localOf } from "../../classes/realms.js";
import { codecOf } from "../../values/form.js";
import { Closure } from "../closure.js";
import { entity, method, subclasses } from "./entities.js";
import { natureOf } from "./instances.js";
import * as shape from "./shapes.js";
import type { Contents, Shape } from "./shapes.js";

export type { Contents };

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
  const kind = shapeOf(object);
  return kind === shape.instance || kind === entity;
}

/** Whether two objects are views of the same bytes, which their contents do not show. */
export function overlap(a: object, b: object): boolean {
  if (!isBytes(a) || !isBytes(b)) return false;
  const [x, y] = [asView(a), asView(b)];
  const start = Math.max(x.byteOffset, y.byteOffset);
  return x.buffer === y.buffer && [x, y].every((view) => start < view.byteOffset + view.byteLength);
}

function asView(bytes: Uint8Array | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
}

export function isBytes(object: object): object is Uint8Array | ArrayBuffer {
  return ArrayBuffer.isView(object) || isA(object, ArrayBuffer);
}

const shapes = new WeakMap<object, Shape | undefined>([
  [Object.prototype, shape.record],
  [Array.prototype, shape.plainArray],
  [Map.prototype, shape.map],
  [Set.prototype, shape.set],
  [Date.prototype, shape.date],
  [RegExp.prototype, shape.regExp],
  [URL.prototype, shape.url],
  [ArrayBuffer.prototype, shape.bytes],
]);

function shapeOf(object: object): Shape | undefined {
  if (typeof object === "function") return Closure.of(object) ? shape.closure : method;
  if (types.isProxy(object)) return undefined;
  const prototype = Object.getPrototypeOf(object);
  if (prototype === null) return types.isModuleNamespaceObject(object) ? undefined : shape.record;
  if (!shapes.has(prototype))
    shapes.set(prototype, shapes.get(localOf(prototype)) ?? classify(object));
  return shapes.get(prototype);
}

function classify(object: object): Shape | undefined {
  if (types.isTypedArray(object)) return shape.bytes;
  const { hidesState, isEntity } = natureOf(object);
  const [, subclass] = [...subclasses].find(([Base]) => object instanceof Base) ?? [];
  if (isEntity && subclass) return subclass;
  if (Array.isArray(object)) return shape.array;
  if (isA(object, Error)) return shape.error;
  if (hidesState) return codecOf(object) && shape.encoded;
  return isEntity ? entity : shape.instance;
}
