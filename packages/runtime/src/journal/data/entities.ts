// The shapes of the project's own classes. The compiler has laid all their fields open, so each run
// can have an instance of its own, as it has of any other data.
import { isA } from "../../classes/realms.js";
import { bindMethod, boundMethodOf } from "../../drafts/bound-methods.js";
import { draftOf } from "../../drafts/draft.js";
import { isServiceOrConstant } from "../../values/names.js";
import { labelOf } from "../../values/stamps.js";
import { Closure } from "../closure.js";
import { natureOf } from "./instances.js";
import {
  array,
  type Contents,
  date,
  error,
  map,
  markOf,
  pairs,
  record,
  set,
  type Shape,
} from "./shapes.js";

/** A function that belongs to an entity: an arrow over `this`, or a bound method. */
export const method: Shape<object> = {
  read(object) {
    const { receiver, key } = boundMethodOf(object) ?? {};
    const isLocal = receiver && !draftOf(receiver) && !isServiceOrConstant(receiver);
    return isLocal ? [receiver, key] : undefined;
  },
  write() {},
  blank: (_, [receiver, key]) => bindMethod(receiver as object, labelOf(key as string)) as object,
};

const privateFields: Shape<object> = {
  read(object) {
    try {
      return natureOf(object).fields.flatMap((field) => [field, Reflect.get(object, field)]);
    } catch {
      return undefined; // `Object.create` or a library's `clone` has made it, without them.
    }
  },
  write(object, contents) {
    for (const [field, value] of pairs(contents)) Reflect.set(object, field, value);
  },
  blank(copy) {
    // As accessors they can be written even if the copy is frozen, like the fields themselves.
    for (const field of natureOf(copy).fields) {
      let value: unknown;
      Object.defineProperty(copy, field, { get: () => value, set: (to) => (value = to) });
    }
    return copy;
  },
};

const properties: Shape<object> = {
  ...record,
  read(object) {
    const { fields } = natureOf(object);
    const contents: unknown[] = [];
    for (const key of Reflect.ownKeys(object)) {
      if (fields.includes(key as symbol)) continue;
      const property = Object.getOwnPropertyDescriptor(object, key);
      if (!property || !("value" in property)) return undefined;
      contents.push(property.enumerable ? key : markOf(key), property.value);
    }
    return contents;
  },
  blank: () => ({}),
};

/** An entity's contents are those of its parts, each after its length. The first makes the copy. */
function entityOf(core: Shape, ...others: Shape[]): Shape<object> {
  const parts = [core, ...others, privateFields];
  return {
    read(object) {
      let contents: Contents = [];
      for (const part of parts) {
        const values = part.read(object as never);
        if (!values || values.some(isLive)) return undefined;
        contents = contents.concat(values.length, values);
      }
      const isEmpty = contents.length === parts.length && core === properties;
      return isEmpty && natureOf(object).passesItself ? undefined : contents;
    },
    write(object, contents) {
      let end = 0;
      for (const part of parts) {
        const start = end + 1;
        end = start + (contents[end] as number);
        part.write(object as never, contents.slice(start, end));
      }
    },
    blank(object) {
      const copy = core.blank(object as never, []);
      if (copy === object) return copy;
      return privateFields.blank(Object.setPrototypeOf(copy, Object.getPrototypeOf(object)), []);
    },
  };
}

/** A promise, or a function that is not known, may lead to code that goes on using its holder. */
function isLive(value: unknown): boolean {
  if (typeof value !== "function") return isA(value, Promise);
  return !Closure.of(value) && !isServiceOrConstant(value) && !method.read(value);
}

export const entity = entityOf(properties);

/** For the subclasses of built-in classes. The shapes of an array and an error have the properties. */
export const subclasses = new Map<new () => object, Shape<object>>([
  [Array, entityOf(array)],
  [Error, entityOf(error)],
  [Map, entityOf(map, properties)],
  [Set, entityOf(set, properties)],
  [Date, entityOf(date, properties)],
]);
