// What compiled classes declare about themselves as their modules load.
import { ownFunctionsOf } from "../journal/callees.js";

export type Class<T extends object = object> = abstract new (...args: never[]) => T;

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
}

/** The compiler's part. */
export interface Facts {
  /** Absent on an ancestor that is not itself versioned. */
  readonly name?: string;
  /** Members that a `Ref` does not offer. */
  readonly internal?: readonly string[];
  /** The symbols of `#private` fields. */
  readonly hidden?: readonly symbol[];
  /** Each arrow-function field, and the method that makes its function. */
  readonly arrows?: readonly (readonly [string | symbol, symbol])[];
  readonly initializers?: Readonly<Record<string | symbol, (this: object) => unknown>>;
}

export interface Definition extends Facts, VersionedOptions {
  readonly prototype: object;
}

const definitions = new WeakMap<object, Definition>();
const byName = new Map<string, Class>();

export function define(Class: Class, facts: Facts, options: VersionedOptions = {}): void {
  const name = options.name ?? facts.name;
  const { version = 1, migrate } = options;
  if (name !== undefined && (!/^[^\0\p{Cs}]{1,120}$/u.test(name) || name.startsWith("reknit:"))) {
    const rule = 'Give @versioned a name of 1 to 120 characters that does not start with "reknit:"';
    throw new TypeError(`${JSON.stringify(name)} cannot name a stored class. ${rule}.`);
  }
  if (!Number.isSafeInteger(version) || version < 1) {
    throw new TypeError(`The version of ${name} is ${version}. Use a positive integer.`);
  }
  record(Class, { ...facts, name, version, migrate, prototype: Class.prototype });
}

/** Accepts whatever another decorator made of a versioned class. */
export function adopt(Class: Class): void {
  const definition = ancestry(Class)[0];
  if (definition) record(Class, definition);
}

export function definitionOf(Class: object): Definition | undefined {
  return definitions.get(Class);
}

/** The class that was last defined under a stored name. */
export function classNamed(name: string): Class | undefined {
  return byName.get(name);
}

/** The definitions along a class's prototype chain, nearest first. */
export function ancestry(Class: Class): Definition[] {
  const found = new Set<Definition | undefined>();
  for (let at = Class.prototype; at; at = Object.getPrototypeOf(at)) {
    found.add(definitions.get(at));
  }
  return [...found].filter((definition) => definition !== undefined);
}

function record(Class: Class, definition: Definition): void {
  definitions.set(Class, definition).set(Class.prototype, definition);
  if (definition.name !== undefined) byName.set(definition.name, Class);
  ownFunctionsOf(Class);
}
