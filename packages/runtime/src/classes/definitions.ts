// The versioned classes, which define themselves as their modules load.
import { markCompiled } from "./compiled.js";
import { succeed } from "./evaluations.js";
import { type DeclaredIndex, declaredIndexes, type IndexList } from "./indexes.js";
import { chainOf, type Class } from "./table.js";

export type { Class };

export interface VersionedOptions {
  /** The name that objects are stored under. The default is the class's name in the source. */
  readonly name?: string;
  /** A positive integer, 1 by default. Raise it when stored objects need `migrate`. */
  readonly version?: number;
  /**
   * Brings an older object's attributes up to date, by changing them or by returning new ones.
   * `#private` attributes appear under their names, as `"#serial"`.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the user states the old shape
  migrate?(attributes: any, fromVersion: number): object | void;
  /** For `find`. Each is a list of attribute names or dotted paths. */
  readonly indexes?: IndexList;
  /** The same, and no two objects may have equal values. One that lacks a value is exempt. */
  readonly unique?: IndexList;
}

/** The name is absent on an ancestor that is compiled with a versioned class, and is not one. */
export interface Definition extends Pick<VersionedOptions, "name" | "version" | "migrate"> {
  readonly indexes: readonly DeclaredIndex[];
}

const definitions = new WeakMap<object, Definition>();
const byName = new Map<string, Class>();

/** `sourceName` is absent for an ancestor that is not itself versioned. */
export function define(Class: Class, sourceName?: string, options: VersionedOptions = {}): void {
  const name = options.name ?? sourceName;
  const { version = 1, migrate } = options;
  if (name !== undefined && (!/^[^\0\p{Cs}]{1,120}$/u.test(name) || name.startsWith("reknit:"))) {
    const rule = 'Give @versioned a name of 1 to 120 characters that does not start with "reknit:"';
    throw new TypeError(`${JSON.stringify(name)} cannot name a stored class. ${rule}.`);
  }
  if (!Number.isSafeInteger(version) || version < 1) {
    throw new TypeError(`The version of ${name} is ${version}. Use a positive integer.`);
  }
  const indexes = declaredIndexes({ name, prototype: Class.prototype }, options);
  record(Class, { name, version, migrate, indexes });
}

/** For a class of Reknit's own. */
export function defineBuiltIn(Class: Class, name: string, options: VersionedOptions): void {
  record(Class, { name, indexes: declaredIndexes(Class, options) });
}

/** Accepts whatever another decorator made of a versioned class. */
export function adopt(Class: Class): void {
  const original = chainOf(Class.prototype).find(definitionOf);
  if (!original) return;
  record(Class, definitionOf(original) as Definition);
  if (original !== Class.prototype) succeed(original, Class);
}

/** Takes a class that was compiled in place, or its prototype. */
export function definitionOf(Class: object): Definition | undefined {
  return definitions.get(Class);
}

/** The versioned class that was last defined under a stored name. */
export function classNamed(name: string): Class | undefined {
  return byName.get(name);
}

/** The stored names of the versioned classes that are loaded. */
export function versionedNames(): string[] {
  return [...byName.keys()];
}

function record(Class: Class, definition: Definition): void {
  definitions.set(Class, definition).set(Class.prototype, definition);
  if (definition.name !== undefined) byName.set(definition.name, Class);
  markCompiled(Class);
}
