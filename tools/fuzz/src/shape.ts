// Writes a value out so that two texts are equal only if the graphs are: the same data in the same
// order, the same prototypes, and the same paths leading to one object.
//
//   { head: { n: 1, next: ^2 }, tail: ^2 }      ^2 is the second object that was opened

/** Objects that are known by identity alone: services and constants. */
export const names = new WeakMap<object, string>();

/** For each kind of object base, what gives the id of its refs. */
export const refReaders = new Set<(value: object) => string | undefined>();

/** Generated classes have these for their `#private` fields. */
export interface Secretive {
  reveal?(): unknown;
  conceal?(fields: unknown): void;
}

export const isSubject = (value: object): boolean => /^Subject\d+$/.test(value.constructor?.name);

export function show(root: unknown): string {
  const numbers = new Map<object, number>();

  function write(value: unknown): string {
    if (typeof value === "string") return JSON.stringify(value);
    if (Object(value) !== value) return Object.is(value, -0) ? "-0" : String(value);
    const object = value as object;
    const known = names.get(object) ?? nameOfRef(object);
    if (known) return known;
    if (numbers.has(object)) return `^${numbers.get(object)}`;
    numbers.set(object, numbers.size + 1);
    if (Array.isArray(object)) {
      const item = (_: unknown, at: number) => (at in object ? write(object[at]) : "hole");
      return `[${Array.from({ length: object.length }, item).join(", ")}]`;
    }
    return `${classOf(object)}{ ${partsOf(object).join(", ")} }`;
  }

  function partsOf(object: object): string[] {
    if (object instanceof Map) return [...object].map(([k, v]) => `${write(k)} => ${write(v)}`);
    if (object instanceof Set || ArrayBuffer.isView(object))
      return [...(object as Iterable<unknown>)].map(write);
    if (object instanceof Date) return [write(+object)];
    if (object instanceof RegExp) return [String(object), write(object.lastIndex)];
    if (object instanceof URL) return [object.href];
    const parts = fieldsOf(object).map(([key, value]) => `${String(key)}: ${write(value)}`);
    const { reveal } = object as Secretive;
    return reveal && !isSubject(object) ? [...parts, `#: ${write(reveal.call(object))}`] : parts;
  }

  return write(root);
}

/** An object's data. Its bound functions are left out, and so is an error's stack. */
export function fieldsOf(object: object): [string | symbol, unknown][] {
  const isShown = (key: string | symbol): boolean =>
    Object.prototype.propertyIsEnumerable.call(object, key) || key === "message" || key === "cause";
  return Reflect.ownKeys(object)
    .filter(isShown)
    .map((key): [string | symbol, unknown] => [key, Reflect.get(object, key)])
    .filter(([, value]) => typeof value !== "function" || names.has(value));
}

/** A copy of a stored object is a plain one, so its class is no part of the shape. */
function classOf(object: object): string {
  const name: string = Object.getPrototypeOf(object)?.constructor.name ?? "null";
  return name === "Object" || isSubject(object) ? "" : `${name} `;
}

function nameOfRef(object: object): string | undefined {
  for (const read of refReaders) {
    const id = read(object);
    if (id !== undefined) return `Ref ${id}`;
  }
  return undefined;
}
