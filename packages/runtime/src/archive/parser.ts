// The way back from what the printer wrote, or a person or a tool made of it. It refuses whatever
// would be stored as something else than it seems to say.
import { checkId } from "../transactions/ref.js";
import type { Integrity } from "../values/integrity.js";
import { type Item, List } from "../values/list.js";
import { ABSENT, Atom, type Key, Link, Named, type Stored, StoredNode } from "../values/stored.js";
import { type Entry, Reserved, Table, type TableKind } from "../values/table.js";
import { type Scope, thaw } from "../values/thaw.js";
import {
  ANY_KEY,
  builtInTypes,
  glossaries,
  isTag,
  PRIVATE,
  refMaker,
  reservedKeys,
} from "./notation.js";

export type Fields = Record<string, unknown>;

const keysByName = new Map([...reservedKeys].map(([key, name]) => [name, key]));

export function isFields(json: unknown): json is Fields {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

export function refuse(reason: string): never {
  throw new SyntaxError(reason);
}

/** Parses the values of one line. */
export class Parser {
  /** The ids that its links lead to. */
  readonly linked = new Set<number>();
  readonly #makeRef = refMaker();
  readonly #names = new Map<string, Named>();

  constructor(private readonly line: Fields) {}

  parse(json: unknown): Stored {
    if (Array.isArray(json)) return this.#list(json);
    if (!isFields(json)) return json as Stored;
    const tag = tagOf(json);
    if (tag === undefined) return this.#object(json);
    const value = this.#tagged(tag, json[`$${tag}`]);
    if (value !== ABSENT) return value;
    return refuse(`${shortened(json)} is not a value that an export has here`);
  }

  /** `ABSENT` if the tag is unknown, or the data does not suit it. */
  #tagged(tag: string, data: unknown): Item {
    switch (tag) {
      case "undefined":
        return data === true ? undefined : ABSENT;
      case "number":
        return matches(data, /^(NaN|-?Infinity|-0)$/) ? Number(data) : ABSENT;
      case "bigint":
        return matches(data, /^-?\d+$/) ? BigInt(data) : ABSENT;
      case "string":
        return Array.isArray(data) ? stringOf(data) : ABSENT;
      case "date":
        return dateOf(data);
      case "ref":
        if (!isFields(data) || Object.keys(data).length > 2) return ABSENT;
        return this.#makeRef(checkId(data.type, "a type"), checkId(data.id, "an id"));
      case "link":
        if (!Number.isSafeInteger(data)) return ABSENT;
        this.linked.add(data as number);
        return new Link(data as number);
      case "constant":
        return this.#named(tag, data);
      case "service":
      case "symbol": {
        const name = this.parse(data);
        return typeof name === "string" ? new Named(tag, name) : ABSENT;
      }
      case "map":
      case "set":
        return Array.isArray(data) ? this.#collection(tag, data) : ABSENT;
      case "bare":
        return isFields(data) ? this.#object(data, tag) : ABSENT;
      case "frozen":
      case "sealed":
      case "inextensible":
        return restricted(this.parse(data), tag);
      case "stored": {
        const [type, contents] = isPair(data) ? data.map((part) => this.parse(part)) : [];
        return typeof type === "string" ? new Atom(type, contents) : ABSENT;
      }
      default:
        return isTag(tag) ? atomOf(tag, this.parse(data)) : ABSENT;
    }
  }

  #list(items: unknown[]): List {
    const isHole = (item: unknown) =>
      isFields(item) && item.$hole === true && tagOf(item) === "hole";
    return List.from(items.map((item) => (isHole(item) ? ABSENT : this.parse(item))));
  }

  #collection(kind: "map" | "set", items: unknown[]): Item {
    if (kind === "map" && !items.every(isPair)) return ABSENT;
    const entries = items.map((item): Entry => {
      const [key, value] = kind === "map" ? (item as unknown[]) : [item, true];
      return { key: this.#keyFrom(key), value: this.parse(value) };
    });
    return Table.from(kind, distinct(entries));
  }

  #object(json: Fields, given?: TableKind): Table {
    const names = Object.keys(json);
    const entries = names.map((name): Entry => {
      const key = this.#key(name);
      const value =
        key === Reserved.class ? this.#named("class", json[name]) : this.parse(json[name]);
      if (key === Reserved.concealed && !(value instanceof List)) refuse(`${name} must be a list`);
      return { key, value };
    });
    // A built-in value's class is on a plain table, beside its contents.
    const isInstance = "$class" in json && !("$contents" in json);
    const mayRepeat = names.some((name) => name.startsWith(ANY_KEY) || name.startsWith(PRIVATE));
    return Table.from(
      given ?? (isInstance ? "instance" : "object"),
      mayRepeat ? distinct(entries) : entries,
    );
  }

  #key(name: string): Key {
    if (name[0] === "#") return PRIVATE + name.slice(1);
    if (name[0] !== "$") return name;
    if (name[1] === "$" || name[1] === "#") return name.slice(1);
    if (name.startsWith(ANY_KEY)) return this.#keyFrom(JSON.parse(name.slice(ANY_KEY.length)));
    return keysByName.get(name) ?? refuse(`${shortened(name)} is no key: write a first $ as $$`);
  }

  #keyFrom(json: unknown): Key {
    const key = this.parse(json);
    if (key instanceof StoredNode) refuse(`${shortened(json)} is a key, and so must be a $link`);
    return key as Key;
  }

  #named(space: keyof typeof glossaries, label: unknown): Named {
    const glossary = this.line[glossaries[space]];
    const parts = isFields(glossary) && typeof label === "string" ? glossary[label] : undefined;
    if (!Array.isArray(parts) || parts.length < 3 || typeof parts[0] !== "string") {
      refuse(`"${glossaries[space]}" does not describe ${shortened(label)}`);
    }
    const key = `${space} ${label}`;
    if (!this.#names.has(key)) this.#names.set(key, new Named(space, JSON.stringify(parts)));
    return this.#names.get(key) as Named;
  }
}

/** An object is a tagged value if its only key starts with `$`, and is no spelling of a key. */
function tagOf(json: Fields): string | undefined {
  const names = Object.keys(json);
  const [name = ""] = names;
  const isKey = keysByName.has(name) || name.startsWith(ANY_KEY);
  return names.length === 1 && /^\$[^$#]/.test(name) && !isKey ? name.slice(1) : undefined;
}

function distinct(entries: Entry[]): Entry[] {
  const [plain, pointers] = [new Set<unknown>(), new Set<unknown>()];
  for (const { key } of entries) {
    if (key instanceof Link || key instanceof Named) pointers.add(JSON.stringify(key));
    else plain.add(key);
  }
  return plain.size + pointers.size === entries.length ? entries : refuse("a key appears twice");
}

function restricted(value: Stored, integrity: Integrity): Item {
  if (value instanceof List) return List.from(value.slice(), integrity);
  return value instanceof Table ? Table.from(value.kind, [...value], integrity) : ABSENT;
}

function stringOf(parts: unknown[]): Item {
  const isUnit = (part: unknown) => typeof part === "number" && part === (part & 0xffff);
  const texts = parts.map((part) => (isUnit(part) ? String.fromCharCode(part as number) : part));
  return texts.every((text) => typeof text === "string") ? texts.join("") : ABSENT;
}

/** RFC 3339. `Date.parse` alone would guess at a time zone, and take the 30th of February. */
function dateOf(text: unknown): Item {
  if (text === null) return new Atom("date", NaN);
  const pattern = /^([+-]?\d{4,6}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d{1,3})?)(Z|[+-]\d\d:\d\d)$/;
  const [, day = "", clock, zone] = (typeof text === "string" && pattern.exec(text)) || [];
  const time = Date.parse(`${day}T${clock}${zone}`);
  const isReal = !Number.isNaN(time) && new Date(`${day}T00:00Z`).toJSON()?.startsWith(day);
  return isReal ? new Atom("date", time) : ABSENT;
}

function atomOf(type: string, data: Stored): Item {
  const atom = new Atom(type, data);
  if (type === "whole") {
    return data instanceof Table && data.get(Reserved.contents) !== ABSENT ? atom : ABSENT;
  }
  if (type === "method") return data instanceof List && data.length === 2 ? atom : ABSENT;
  if (!builtInTypes.has(type) || atom.hasLinks) return atom;
  try {
    const value = thaw(atom, {} as Scope);
    if (!(ArrayBuffer.isView(value) || value instanceof ArrayBuffer)) return atom;
    // Node skips what is not base64.
    return Buffer.from(String(data), "base64").toString("base64") === data ? atom : ABSENT;
  } catch {
    return ABSENT;
  }
}

function matches(data: unknown, pattern: RegExp): data is string {
  return typeof data === "string" && pattern.test(data);
}

function isPair(json: unknown): json is [unknown, unknown] {
  return Array.isArray(json) && json.length === 2;
}

export function shortened(json: unknown): string {
  const text = String(JSON.stringify(json));
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
