// How an export spells stored values, for both directions. docs/export.md describes it.
import { HIDDEN } from "../classes/schema.js";
import { builtIns } from "../values/built-ins.js";
import { addressOf, Handle, keyOf } from "../values/handle.js";
import { REGISTERED } from "../values/storable.js";
import { Reserved } from "../values/table.js";

/** The number that each line begins with. */
export const EXPORT_FORMAT = 1;

/** What the stored key of a `#private` field starts with. */
export const PRIVATE = `${HIDDEN}#`;

/** Starts a key that has no plainer spelling, and is followed by the JSON of that key. */
export const ANY_KEY = "$key:";

export const reservedKeys = new Map<number, string>([
  [Reserved.class, "$class"],
  [Reserved.concealed, "$concealed"],
  [Reserved.contents, "$contents"],
]);

/** The field of a line that holds each kind of name which is too long to stand in a value. */
export const glossaries = { class: "classes", constant: "constants" } as const;

export const builtInTypes = new Set([...builtIns.values()].map(({ name }) => name));

/** Whether an atom's type serves as its tag. The list must not depend on the version of Node. */
export function isTag(type: string): boolean {
  const others = ["whole", "method", "lost", "Float16Array"];
  if (type.startsWith(REGISTERED)) return isWellFormed(type);
  return builtInTypes.has(type) || others.includes(type);
}

export function isWellFormed(text: string): boolean {
  return !/\p{Surrogate}/u.test(text);
}

/** Makes the refs of one object. As keys, two for one address must be the same. */
export function refMaker(): (type: string, id: string) => Handle {
  const refs = new Map<string, Handle>();
  return (type, id) => {
    const key = keyOf(type, id);
    if (!refs.has(key)) refs.set(key, new Handle(addressOf(refs, type, id)));
    return refs.get(key) as Handle;
  };
}
