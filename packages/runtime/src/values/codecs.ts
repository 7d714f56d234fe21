// The classes whose instances are stored as atoms.

export interface Codec<T extends object = object> {
  readonly name: string;
  encode(instance: T): unknown;
  decode(data: unknown): T;
}

export interface StorableOptions<T, Data> {
  /** Stored with each value, so it must never change. */
  readonly name: string;
  /** Gives storable data. The default takes the instance's own enumerable properties. */
  readonly encode?: (instance: T) => Data;
  /** The default gives those properties to a new instance, without running the constructor. */
  readonly decode?: (data: Data) => T;
}

const byPrototype = new Map<unknown, Codec>();
const byName = new Map<string, Codec>();

function register<T extends object>(prototype: T | undefined, codec: Codec<T>): void {
  if (prototype) byPrototype.set(prototype, codec);
  byName.set(codec.name, codec);
}

/** Lets attributes hold instances of a class, such as a `Money` or a decimal. */
export function storable<T extends object, Data>(
  Class: { readonly prototype: T },
  { name, encode, decode }: StorableOptions<T, Data>,
): void {
  if (typeof name !== "string" || name === "" || !encode !== !decode) {
    throw new TypeError("storable() needs a name, and both encode and decode or neither.");
  }
  if (!encode && /\.#[\w$]|__classPrivateField|__privateGet/.test(String(Class))) {
    throw new TypeError(`${name} has #private members, so storable() needs encode and decode.`);
  }
  register<T>(Class.prototype, {
    name: `class ${name}`,
    encode: encode ?? ((instance) => ({ ...instance })),
    decode: (data) =>
      decode
        ? decode(data as Data)
        : Object.setPrototypeOf({ ...(data as object) }, Class.prototype),
  });
}

export function codecOf(value: object): Codec | undefined {
  return byPrototype.get(Object.getPrototypeOf(value));
}

export function codecNamed(name: string): Codec | undefined {
  return byName.get(name);
}

const toText = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString("base64");
const fromText = (text: unknown): Buffer => Buffer.from(text as string, "base64");

register(Date.prototype, {
  name: "date",
  encode: (date) => date.getTime(),
  decode: (time) => new Date(time as number),
});
register<Uint8Array>(Uint8Array.prototype, {
  name: "bytes",
  encode: toText,
  decode: (text) => new Uint8Array(fromText(text)),
});
register<Buffer>(Buffer.prototype, { name: "buffer", encode: toText, decode: fromText });

// A key that is an object has no identity once stored, so such a collection is handled whole.
register<Map<unknown, unknown>>(undefined, {
  name: "map",
  encode: (map) => [...map],
  decode: (entries) => new Map(entries as [unknown, unknown][]),
});
register<Set<unknown>>(undefined, {
  name: "set",
  encode: (set) => [...set],
  decode: (members) => new Set(members as unknown[]),
});
