import { ReknitError } from "../errors.js";
import { codecNamed } from "./codecs.js";
import { List } from "./list.js";
import { ABSENT, Atom, type Stored } from "./stored.js";
import { Table } from "./table.js";

/** Makes an ordinary, mutable value of a stored one. */
export function thaw(stored: Stored): unknown {
  if (stored instanceof List) {
    const array: unknown[] = [];
    for (let index = 0; index < stored.length; index++) {
      const item = stored.get(index);
      if (item !== ABSENT) array[index] = thaw(item);
    }
    array.length = stored.length;
    return array;
  }
  if (stored instanceof Table) return thawTable(stored);
  if (!(stored instanceof Atom)) return stored;
  const codec = codecNamed(stored.type);
  if (codec) return codec.decode(thaw(stored.data));
  throw new ReknitError(
    "STORE_FORMAT",
    `A stored value is of the ${stored.type}, which is not registered. Call storable() for it.`,
  );
}

function thawTable(table: Table): object {
  if (table.kind === "set") return new Set([...table].map(({ key }) => key));
  if (table.kind === "map") return new Map([...table].map(({ key, value }) => [key, thaw(value)]));
  const object = table.kind === "bare" ? Object.create(null) : {};
  for (const { key, value } of table) put(object, key as string, thaw(value));
  return object;
}

/** Sets an own property, even one named `__proto__`. */
export function put(object: object, key: PropertyKey, value: unknown): void {
  if (key !== "__proto__") (object as Record<PropertyKey, unknown>)[key] = value;
  else
    Object.defineProperty(object, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
}
