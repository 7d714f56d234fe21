// The table in which the project's files declare their classes and constants. It hangs on the
// global object, because a file with no versioned class must not import Reknit, and may load first.
// The compiler's emit/table.ts writes the other half.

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
  /** Members that a `Ref` does not offer. */
  readonly internal?: readonly string[];
  /** The symbols that stand for `#private` fields. */
  readonly hidden?: readonly symbol[];
  readonly initializers?: Readonly<Record<Key, Factory>>;
  /** Arrow-function fields, and other arrows that use `this` and no local. */
  readonly arrows?: Readonly<Record<Key, Factory>>;
  /** Functions in the class's code, or named by it, that belong to no instance. */
  readonly functions?: Readonly<Record<string, () => unknown>>;
  /** Why an instance cannot be copied. */
  readonly obstacle?: string;
  /** Compiles the class's methods for drafts, given `reknit/emitted`. */
  readonly twin?: (runtime: object) => Twin;
}

export interface Twin {
  /** Holds a compiled version of each method and accessor that could be compiled. */
  readonly prototype: object;
  readonly arrows?: Facts["arrows"];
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

/** What a function was made from: `method.bind(receiver)`, or the arrow that has a key. */
export type Mark = readonly [receiver: object, source: Key | object];

interface Table {
  /** The latest entry of each place in the source, until the runtime takes it. */
  readonly news: Map<string, ConstantEntry | ClassEntry>;
  /** By prototype. */
  readonly classes: WeakMap<object, ClassEntry>;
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
  if (!known) facts.set(entry, (known = entry.facts()));
  return known;
}

/** A prototype and those above it, nearest first, short of `Object.prototype`. */
export function chainOf(prototype: object | null): object[] {
  if (prototype === null || prototype === Object.prototype) return [];
  return [prototype, ...chainOf(Object.getPrototypeOf(prototype))];
}
