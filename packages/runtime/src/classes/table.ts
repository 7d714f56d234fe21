// The table in which the project's files declare their classes and constants. It hangs on the
// global object, because a file with no versioned class must not import Reknit, and may load first.
// The compiler's emit/table.ts writes the other half.
import { localOf } from "./realms.js";

export type Key = string | symbol;

/** Any class, also one whose constructor is private. */
export type Class<T extends object = object> =
  | (abstract new (...args: never[]) => T)
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- it has no signature
  | (Function & { readonly prototype: T });

/** Makes, for another `this`, the function that an arrow in the source made. */
export type Factory = (this: object) => unknown;

/** What the compiler knows of one class, without its ancestors. */
export interface Facts {
  readonly fields?: readonly Key[];
  /** The fields, declared or only assigned, that must not be missing and have no initializer. */
  readonly required?: readonly Key[];
  /** Members that a `Ref` does not offer. */
  readonly internal?: readonly string[];
  /** The symbols that stand for `#private` fields. */
  readonly hidden?: readonly symbol[];
  readonly initializers?: Readonly<Record<Key, Factory>>;
  /** Arrow-function fields, and other arrows that use `this`, unless the twin has them. */
  readonly arrows?: Readonly<Record<Key, Factory>>;
  /** By the name of a method or a getter. */
  readonly flows?: Readonly<Record<string, Flows>>;
  /** Why an instance cannot be copied. */
  readonly obstacle?: string;
  /** What to tell once an instance is stored. Each starts with its line. */
  readonly warnings?: readonly string[];
  /** The imports that it compares with attributes, by identity. */
  readonly compared?: readonly [line: number, name: string, read: () => unknown][];
  /** Compiles the class's methods for drafts, given `reknit/emitted`. */
  readonly twin?: (runtime: object) => Twin;
}

/** What a method and its helpers do with the properties of each name. */
export interface Flows {
  readonly names: readonly string[];
  readonly writes: readonly string[];
  /** Those that it only replaces by copies of themselves, which differ in `writes` alone. */
  readonly copies?: readonly string[];
  readonly result: Inputs;
  /** Its outside calls, and its calls on refs. */
  readonly calls: readonly (readonly [line: number, callee: string, ...Inputs])[];
}

/** What a value may depend on: the names whose whole values matter, and those that lead to such. */
export type Inputs = readonly [whole: readonly string[], via: readonly string[]];

export interface Twin {
  /** Holds a compiled version of each method and accessor that could be compiled. */
  readonly prototype: object;
  /** The keys under which it holds the factories of arrows. */
  readonly arrows: readonly Key[];
  /** Holds the reconciliation procedure of each async method that has one. */
  readonly procedures?: object;
  /** The methods that, as far as their file shows, are over when they return. */
  readonly brief?: readonly string[];
  /** Those that call nothing, and use `this` only to read and assign its attributes. */
  readonly closed?: readonly string[];
}

export interface ConstantEntry {
  readonly name: string;
  readonly file: string;
  readonly value: unknown;
}

export interface ClassEntry extends ConstantEntry {
  readonly value: Class;
  readonly facts: () => Facts;
  /** The static fields, as they were when the class was defined. */
  readonly statics?: Readonly<Record<string, unknown>>;
  /** It stands in a function, so one place in the source may make many classes. */
  readonly local?: boolean;
}

/** A name that a class uses as a value. It may be an import that is not initialized yet. */
export interface UseEntry extends Omit<ConstantEntry, "value"> {
  readonly read: () => unknown;
}

/**
 * What a function was made from: a method that was bound, the key of an arrow, or with no receiver,
 * the place of a constant.
 */
export type Mark = readonly [receiver: object | null, source: Key | object];

/** A top-level class, or a constant that holds a function, with its place in the source. */
export type Evaluation = readonly [place: string, entry: ConstantEntry];

interface Table {
  /** The latest entry of each place in the source, until the runtime takes it. */
  readonly news: Map<string, ConstantEntry | ClassEntry | UseEntry>;
  /** By prototype. */
  readonly classes: WeakMap<object, ClassEntry>;
  /** A list, until the runtime puts itself in the list's place. */
  evaluations?: { push(evaluation: Evaluation): unknown };
  /** Comes with the first function that is marked. */
  readonly Marked?: { markOf(code: object): Mark | undefined };
}

const holder = globalThis as Record<symbol, Table | undefined>;

export const table: Table = (holder[Symbol.for("reknit.project")] ??= {
  news: new Map(),
  classes: new WeakMap(),
});

const facts = new WeakMap<ClassEntry, Facts>();

export function factsOf(entry: ClassEntry): Facts {
  let known = facts.get(entry);
  if (known) return known;
  facts.set(entry, (known = entry.facts()));
  // This is what `super` means in their methods.
  const parent: object | null = Object.getPrototypeOf(entry.value.prototype);
  for (const holder of [known.initializers, known.arrows]) {
    if (holder) Object.setPrototypeOf(holder, parent);
  }
  return known;
}

/** A prototype and those above it, nearest first, short of `Object.prototype`. */
export function chainOf(prototype: object | null): object[] {
  const local = localOf(prototype);
  if (local === null || local === Object.prototype) return [];
  return [local, ...chainOf(Object.getPrototypeOf(prototype))];
}
