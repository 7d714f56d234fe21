// The indexes that an object base has. They are kept in an object of its own, so that every process
// maintains them all, whichever release of a class it runs.
import { arePaths, type DeclaredIndex } from "../classes/indexes.js";
import { empty } from "../values/appended.js";
import { isSameList } from "../values/equality.js";
import { List } from "../values/list.js";
import type { Stored } from "../values/stored.js";
import { Table } from "../values/table.js";
import type { Index } from "./entries.js";

export const DEFINITIONS = { type: "reknit:indexes", id: "all" };

/** That object has one of these under each index's name. */
export interface Definition extends DeclaredIndex {
  readonly class: string;
  /** Set from when nobody maintains it any more until its entries are gone. */
  isDropped?: true;
}

const byVersion = new WeakMap<object, Definitions>();

export class Definitions {
  static readonly #none = new Definitions(undefined, "");
  readonly #byType = new Map<string, Index[]>();

  /** From a version of that object, if one is known. */
  static in(version: { root: Table | undefined; token: string } | undefined): Definitions {
    if (!version?.root) return Definitions.#none;
    let definitions = byVersion.get(version);
    if (!definitions) {
      byVersion.set(version, (definitions = new Definitions(version.root, version.token)));
    }
    return definitions;
  }

  static areWellFormed(root: Table): boolean {
    return [...root].every(({ key, value }) => /^reknit:[\w-]+$/.test(String(key)) && read(value));
  }

  private constructor(
    readonly root: Table | undefined,
    /** The token of their version. A database takes only writes that were made by its own. */
    readonly edition: string,
  ) {
    for (const { key, value } of root ?? []) {
      const definition = read(value);
      if (!definition || definition.isDropped) continue;
      const index = indexOf(key as string, definition);
      this.#byType.set(index.type, [...this.of(index.type), index]);
    }
  }

  of(type: string): readonly Index[] {
    return (this.root && this.#byType.get(type)) ?? empty;
  }

  find(type: string, declared: DeclaredIndex): Index | undefined {
    return this.of(type).find((index) => isSameIndex(index, declared));
  }
}

function read(stored: Stored): Definition | undefined {
  const field = (name: string) => (stored instanceof Table ? stored.get(name) : undefined);
  const [type, list] = [field("class"), field("attributes")];
  const attributes = list instanceof List && list.slice(0, list.length);
  if (typeof type !== "string" || !arePaths(attributes)) return undefined;
  const isDropped = field("isDropped") === true || undefined;
  return { class: type, attributes, isUnique: field("isUnique") === true, isDropped };
}

export function indexOf(name: string, { class: type, attributes, isUnique }: Definition): Index {
  return { name, type, attributes, isUnique, paths: attributes.map((path) => path.split(".")) };
}

export function isSameIndex(a: DeclaredIndex, b: DeclaredIndex): boolean {
  return a.isUnique === b.isUnique && isSameList(a.attributes, b.attributes);
}
