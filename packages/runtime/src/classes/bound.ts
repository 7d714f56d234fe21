// The functions that belong to one instance, and that can be made again for a copy or a draft.
import { twinOf } from "./compiled.js";
import { Schema } from "./schema.js";
import { chainOf, type Key, table } from "./table.js";

export interface Bound {
  readonly receiver: object;
  /** One of the `arrows` of the receiver's schema, or else the name of a method. */
  readonly key: Key;
}

/** Knows what `this.method.bind(this)` made in a project class, and what its arrows made. */
export function boundOf(code: unknown): Bound | undefined {
  const mark = typeof code === "function" ? table.Marked?.markOf(code) : undefined;
  const [receiver, source] = mark ?? [];
  if (!receiver || source === undefined) return undefined;
  const prototype = Object.getPrototypeOf(receiver);
  if (typeof source === "string" || typeof source === "symbol") {
    const isArrow = Schema.ofPrototype(prototype)?.arrows.has(source);
    return isArrow ? { receiver, key: source } : undefined;
  }
  // Binding a function that is bound already changes nothing.
  const inner = boundOf(source);
  if (inner) return inner;
  const key = keyOfMethod(prototype, source);
  return key === undefined ? undefined : { receiver, key };
}

function keyOfMethod(prototype: object | null, method: object): Key | undefined {
  const overridden = new Set<Key>();
  for (const holder of chainOf(prototype)) {
    for (const key of Reflect.ownKeys(holder).filter((key) => !overridden.has(key))) {
      const { value } = Object.getOwnPropertyDescriptor(holder, key) ?? {};
      if (value === method || twinOf(value) === method) return key;
      overridden.add(key);
    }
  }
  return undefined;
}
