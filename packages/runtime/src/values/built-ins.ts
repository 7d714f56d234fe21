// The language's and Node's own classes that can be stored, beside arrays, Maps and Sets.

/** Turns an object into storable data, and back. */
export interface Codec<T extends object = object> {
  /** Stored with each value. */
  readonly name: string;
  encode(instance: T): unknown;
  decode(data: unknown): T;
}

export interface View extends ArrayBufferView {
  readonly length?: number;
}

type ViewClass = new (buffer: ArrayBufferLike, offset?: number, length?: number) => View;

/** By prototype. Each gives only the object's internal state, and none of its properties. */
export const builtIns = new Map<object, Codec>();

function add<T extends object>({ prototype }: { prototype: T }, codec: Codec<T>): void {
  builtIns.set(prototype, codec);
}

const toText = (buffer: ArrayBufferLike, offset?: number, length?: number): string =>
  Buffer.from(buffer, offset, length).toString("base64");
/** The copy keeps the bytes out of Node's pool, where they would share a buffer with others. */
const fromText = (text: unknown): ArrayBuffer =>
  new Uint8Array(Buffer.from(text as string, "base64")).buffer;

/** A view is its own bytes or, where others share them, `[buffer, offset, length]`. */
function addView(
  Class: { prototype: View },
  name: string,
  make: (...args: ConstructorParameters<ViewClass>) => View,
): void {
  add(Class, {
    name,
    encode: (view) => toText(view.buffer, view.byteOffset, view.byteLength),
    decode: (data) => (Array.isArray(data) ? make(...(data as [never])) : make(fromText(data))),
  });
}

add(Date, {
  name: "date",
  encode: (date) => Date.prototype.getTime.call(date),
  decode: (time) => new Date(time as number),
});
add(RegExp, {
  name: "RegExp",
  encode: ({ source, flags, lastIndex }) => [source, flags, lastIndex],
  decode(data) {
    const [source, flags, lastIndex] = data as [string, string, number];
    return Object.assign(new RegExp(source, flags), { lastIndex });
  },
});
add(URL, { name: "URL", encode: (url) => url.href, decode: (href) => new URL(href as string) });
add(ArrayBuffer, { name: "ArrayBuffer", encode: (buffer) => toText(buffer), decode: fromText });
addView(Uint8Array, "bytes", (...args) => new Uint8Array(...args));
addView(Buffer, "buffer", (...args) => Buffer.from(...args));

const globals = globalThis as unknown as Record<string, ViewClass | undefined>;
const views = ["Int8", "Uint8Clamped", "Int16", "Uint16", "Int32", "Uint32", "BigInt64"]
  .concat("BigUint64", "Float16", "Float32", "Float64")
  .map((element) => `${element}Array`);
for (const name of [...views, "DataView"]) {
  const Class = globals[name];
  if (Class) addView(Class, name, (...args) => new Class(...args));
}

const errors = [Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
for (const Class of [...errors, AggregateError]) {
  // All that an error holds is in its properties, its stack too.
  add<object>(Class, {
    name: Class.name,
    encode: () => null,
    decode() {
      const error = new Error();
      delete error.stack;
      return Object.setPrototypeOf(error, Class.prototype);
    },
  });
}

add(DOMException, {
  name: "DOMException",
  encode: ({ message, name }) => [message, name],
  decode: (data) => new DOMException(...(data as [string, string])),
});
