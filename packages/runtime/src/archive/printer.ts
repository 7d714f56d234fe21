// Stored values as JSON text. What JSON has stands for itself, and the rest is `{"$tag": ...}`.
import { indexOf } from "../drafts/array-facade.js";
import { Handle } from "../values/handle.js";
import { type Item, List } from "../values/list.js";
import { ABSENT, Atom, type Key, Link, Named } from "../values/stored.js";
import { Reserved, Table } from "../values/table.js";
import { ANY_KEY, glossaries, isTag, isWellFormed, PRIVATE, reservedKeys } from "./notation.js";

const { stringify } = JSON;

/** Prints the values of one object, and gathers the classes and constants that they name. */
export class Printer {
  /** By space, the label of each name. */
  readonly #labels = new Map<keyof typeof glossaries, Map<string, string>>();

  print(value: Item): string {
    if (typeof value === "string") return printString(value);
    if (typeof value === "number") {
      if (Object.is(value, -0)) return tagged("number", '"-0"');
      return Number.isFinite(value) ? String(value) : tagged("number", `"${value}"`);
    }
    if (typeof value === "bigint") return tagged("bigint", `"${value}"`);
    if (value === undefined) return tagged("undefined", "true");
    if (value === ABSENT) return tagged("hole", "true");
    if (value === null || typeof value === "boolean") return String(value);
    if (value instanceof List || value instanceof Table) {
      const text = value instanceof List ? this.#list(value.slice()) : this.#table(value);
      return value.integrity === "open" ? text : tagged(value.integrity, text);
    }
    if (value instanceof Atom) return this.#atom(value);
    if (value instanceof Link) return tagged("link", String(value.id));
    if (value instanceof Named) return tagged(value.space, printString(this.#labelOf(value)));
    const { type, id } = Handle.addressOf(value as Handle);
    return tagged("ref", stringify({ type, id }));
  }

  /** The fields that explain the labels which have been printed. */
  glossaryFields(): string[] {
    return [...this.#labels].map(([space, labels]) => {
      const entries = [...labels].map(([name, label]) => `${stringify(label)}:${name}`);
      return `"${glossaries[space]}":{${entries.join()}}`;
    });
  }

  #list(items: readonly Item[]): string {
    return `[${items.map((item) => this.print(item)).join()}]`;
  }

  #table(table: Table): string {
    const { kind } = table;
    const entries = [...table];
    if (kind === "set") return tagged(kind, this.#list(entries.map(({ key }) => key)));
    if (kind === "map") {
      return tagged(kind, `[${entries.map(({ key, value }) => this.#list([key, value])).join()}]`);
    }
    const members = inLanguageOrder(entries).map(({ key, value }) => {
      const isStamp = key === Reserved.class && value instanceof Named;
      const text = isStamp ? stringify(this.#labelOf(value)) : this.print(value);
      return `${stringify(this.#key(key))}:${text}`;
    });
    const text = `{${members.join()}}`;
    return kind === "bare" ? tagged(kind, text) : text;
  }

  /** A key of the user's that starts as a tag or a private field does gets a `$` in front. */
  #key(key: Key): string {
    if (typeof key !== "string" || !isWellFormed(key)) {
      return reservedKeys.get(key as number) ?? ANY_KEY + this.print(key);
    }
    if (key.startsWith(PRIVATE)) return `#${key.slice(PRIVATE.length)}`;
    return key[0] === "$" || key[0] === "#" ? `$${key}` : key;
  }

  #atom({ type, data }: Atom): string {
    if (type === "date") return tagged(type, stringify(new Date(data as number)));
    return isTag(type)
      ? tagged(type, this.print(data))
      : tagged("stored", this.#list([type, data]));
  }

  /** A class or a constant goes by its own name, and a number if another has that too. */
  #labelOf({ space, name }: Named): string {
    if (space !== "class" && space !== "constant") return name;
    const labels = this.#labels.get(space) ?? new Map<string, string>();
    this.#labels.set(space, labels);
    let label = labels.get(name);
    if (label !== undefined) return label;
    const [own] = JSON.parse(name) as [string];
    const taken = new Set(labels.values());
    label = own;
    for (let number = 2; taken.has(label); number++) label = `${own} ${number}`;
    labels.set(name, label);
    return label;
  }
}

/** A parser puts the keys that are indexes first, as a program sees them. So does an export. */
function inLanguageOrder<T extends { readonly key: Key }>(entries: T[]): T[] {
  const rankOf = ({ key }: T): number =>
    (typeof key === "string" ? indexOf(key) : undefined) ?? 2 ** 32;
  return entries.sort((a, b) => rankOf(a) - rankOf(b));
}

/** Many readers of JSON refuse a lone surrogate, or replace it. */
function printString(text: string): string {
  if (isWellFormed(text)) return stringify(text);
  const parts = text
    .split(/(\p{Surrogate})/u)
    .map((part, at) => (at % 2 ? part.charCodeAt(0) : part));
  return tagged("string", stringify(parts.filter((part) => part !== "")));
}

function tagged(tag: string, text: string): string {
  return `{${stringify(`$${tag}`)}:${text}}`;
}
