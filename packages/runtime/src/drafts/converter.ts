// Takes one ordinary object apart into its stored form. The sealer gives each part its place.
import { isSameClass } from "../classes/evaluations.js";
import { schemasNamed } from "../classes/schema.js";
import { table as project } from "../classes/table.js";
import type { Codec, View } from "../values/built-ins.js";
import { learnSymbols } from "../values/constants.js";
import { type Form, formOf, isInterned, ownCodecOf } from "../values/form.js";
import { type Integrity, integrityOf } from "../values/integrity.js";
import { type Item, List } from "../values/list.js";
import { isOwnArrow, isStack, propertiesOf, type Property } from "../values/properties.js";
import { labelOf, stampOf } from "../values/stamps.js";
import { ABSENT, Atom, isObject, type Stored } from "../values/stored.js";
import { type Entry, Reserved, Table } from "../values/table.js";
import { boundMethodOf, noteIfBound } from "./bound-methods.js";
import { draftOf } from "./draft.js";
import type { Sealer } from "./sealer.js";

const LOST = new Atom("lost", null);

export class Converter {
  /** What each instance's own `encode` gave. Every pass must see the same objects. */
  #encoded: Map<object, unknown> | undefined;
  readonly #encoding: object[] = [];

  constructor(private readonly sealer: Sealer) {}

  isEncoding(value: object): boolean {
    return this.#encoding.includes(value);
  }

  convert(value: object, known?: Form): Stored {
    if (typeof value === "function") return this.#method(value);
    const draft = draftOf(value);
    if (draft?.address)
      return this.#refuse("is a versioned object itself", "Store refOf(this) instead");
    const form = known ?? draft?.form ?? formOf(Object.getPrototypeOf(value));
    if (!form) return this.#refuseValue(value);
    const codec = ownCodecOf(form);
    if (codec) return this.#encode(value, codec);
    if (form.obstacle) return this.#refuseClass(form);

    const { core, name } = form;
    const entries: Entry[] =
      name === undefined ? [] : [{ key: Reserved.class, value: this.#stamp(form) }];
    const properties = propertiesOf(value, form);
    const integrity = integrityOf(value);
    if (core === "object" || core === "bare") {
      this.#addProperties(entries, value, form, properties);
      return Table.from(name === undefined ? core : "instance", entries, integrity);
    }
    const isPlain = name === undefined && properties.length === 0;
    if (isPlain && core === "list") return this.#list(value as unknown[], integrity);
    const contents = this.#contents(value, form);
    if (isPlain) return contents;
    // A proxy could not stand for it, so it is opened whole.
    entries.push({ key: Reserved.contents, value: contents });
    this.#addProperties(entries, value, form, properties);
    return new Atom("whole", Table.from("object", entries, integrity));
  }

  /** The attributes of a versioned object that a constructor has made. */
  convertRoot(instance: object, form: Form): Table {
    const entries: Entry[] = [];
    if (form.obstacle) this.#refuseClass(form);
    else if (form.core !== "object") {
      this.#refuse("extends a built-in class", "Keep that collection or value in an attribute");
    } else this.#addProperties(entries, instance, form, propertiesOf(instance, form));
    return Table.from("object", entries, integrityOf(instance));
  }

  #contents(value: object, form: Form): Stored {
    const { core } = form;
    if (core === "list") return this.#list(value as unknown[]);
    if (typeof core !== "object") return this.#collection(value, form);
    const backing = ArrayBuffer.isView(value) ? this.sealer.backingOf(value) : undefined;
    const { byteOffset, byteLength, length = byteLength } = (backing ? value : {}) as View;
    const data = backing ? [backing, byteOffset, length] : core.encode(value);
    return new Atom(core.name, Array.isArray(data) ? this.#list(data) : (data as Stored));
  }

  #list(array: unknown[], integrity?: Integrity): List {
    const { length } = array;
    this.sealer.checkSize(length * 8);
    const items: Item[] = [];
    for (let index = 0; index < length; index++) {
      items.push(index in array ? this.sealer.seal(index, true, array[index]) : ABSENT);
    }
    return List.from(items, integrity);
  }

  #collection(collection: object, form: Form): Stored {
    const { sealer } = this;
    const kind = form.core as "map" | "set";
    const pairs = entriesOf(collection, kind);
    if (pairs.some(([key]) => isInterned(key) && !sealer.names.nameOf(key as object))) {
      // Such a key has no id to be found by until it is decoded.
      const items = pairs.map((pair) =>
        kind === "map" ? this.#list(pair) : sealer.sealPart(pair[0]),
      );
      return new Atom(kind, List.from(items));
    }
    const entries = pairs.map(([key, value]) => ({
      key: sealer.sealKey(key, form),
      value: kind === "set" || sealer.seal(key, false, value),
    }));
    return Table.from(kind, entries);
  }

  #addProperties(entries: Entry[], object: object, form: Form, properties: Property[]): void {
    const { sealer } = this;
    const { schema } = form;
    let concealed: Item[] | undefined;
    for (const key of properties) {
      const property = Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
      // Packages hang their own affairs on their results, out of sight: a socket, say.
      const isAside = !property.enumerable && !schema && key !== "cause" && key !== "errors";
      if (typeof key === "symbol" && isAside && !this.#hasName(key, form)) continue;

      const hasGetter = !("value" in property) && !isStack(object, key);
      const value: unknown = hasGetter ? undefined : Reflect.get(object, key);
      if (schema && typeof value === "function") noteIfBound(object, key, value);
      const isLost = isAside && (hasGetter || !sealer.canStore(value));
      if (hasGetter && !isLost) this.#refuse(`has a getter for ${String(key)}`, "Store its value");
      const storedKey = sealer.sealKey(key, form);
      entries.push({ key: storedKey, value: isLost ? LOST : sealer.seal(key, true, value) });
      if (!property.enumerable) (concealed ??= []).push(storedKey);
    }
    if (concealed) entries.push({ key: Reserved.concealed, value: List.from(concealed) });
    for (const [symbol, key] of schema?.hidden ?? []) {
      if (isOwnArrow(object, symbol, schema)) continue;
      entries.push({ key, value: sealer.seal(key, true, Reflect.get(object, symbol)) });
    }
  }

  #hasName(symbol: symbol, { prototype }: Form): boolean {
    learnSymbols(prototype);
    return this.sealer.names.nameOf(symbol) !== undefined;
  }

  #encode(value: object, codec: Codec): Atom {
    const encoded = (this.#encoded ??= new Map());
    const data = encoded.has(value) ? encoded.get(value) : codec.encode(value);
    if (isObject(data)) encoded.set(value, data);
    this.#encoding.push(value);
    const atom = new Atom(codec.name, this.sealer.sealPart(data));
    this.#encoding.pop();
    return atom;
  }

  #method(code: object): Stored {
    const bound = boundMethodOf(code);
    if (!bound) return this.#refuseValue(code);
    const receiver = this.sealer.sealKey(bound.receiver, formOf(null) as Form);
    return new Atom("method", List.from([receiver, labelOf(bound.key)]));
  }

  /** No name may come to mean two classes. */
  #stamp(form: Form): Stored {
    const { name = "", schema, registration, prototype } = form;
    const remedy = `Give each a stored name with storable(TheClass, { name: "..." })`;
    const other = this.sealer.names.claim(form);
    if (other) {
      const files = [form, other].map((each) => each.schema?.file ?? "storable()").join(" and ");
      return this.#refuse(`is an instance of one of two classes named ${name} (${files})`, remedy);
    }
    const isLocal = schema && !registration && project.classes.get(prototype as object)?.local;
    if (
      isLocal &&
      !schemasNamed(name).some(({ Class }) => isSameClass(Class.prototype, prototype))
    ) {
      const reason = `is an instance of one of several classes that one function names ${name}`;
      return this.#refuse(reason, remedy);
    }
    return stampOf(form);
  }

  #refuseClass({ name, obstacle }: Form): null {
    const remedy = this.sealer.place
      ? "Give it to open({ services }), or give storable() an encode and a decode for it"
      : "Keep such an object in an attribute, as a service, and do not extend its class";
    return this.#refuse(`is an instance of ${name}, and ${obstacle}`, remedy);
  }

  #refuseValue(value: object): null {
    this.sealer.refusals.addValue(this.sealer.place, value);
    return null;
  }

  #refuse(reason: string, remedy: string): null {
    this.sealer.refusals.add(this.sealer.place, reason, remedy);
    return null;
  }
}

/** Past a subclass's own methods, which may show something else. */
export function entriesOf(collection: object, kind: "map" | "set"): [unknown, unknown][] {
  const native = kind === "map" ? Map.prototype : Set.prototype;
  const { entries } = draftOf(collection) ? (collection as typeof native) : native;
  return [...(entries as () => Iterable<[unknown, unknown]>).call(collection)];
}
