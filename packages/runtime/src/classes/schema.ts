import { ReknitError } from "../errors.js";
import { makeTwin, markCompiled, twinOf } from "./compiled.js";
import { constantOf, constantsNamed } from "./constants.js";
import { classNamed, type Definition, definitionOf } from "./definitions.js";
import { chainOf, type Class, type Factory, factsOf, type Key, table } from "./table.js";

/** Stored keys that start with this are not ordinary properties. */
export const HIDDEN = "\0";

const schemas = new WeakMap<object, Schema>();

/** A class of the project with its ancestors, as the runtime needs to know it. */
export class Schema {
  /** The stored name of a versioned class, and the name in the source of any other. */
  readonly name: string;
  /** The path of its source from the nearest package.json. */
  readonly file: string;
  readonly version: number;
  readonly migrate: Definition["migrate"];
  readonly indexes: Definition["indexes"];
  /** Why its instances cannot be copied, if they cannot. */
  readonly obstacle: string | undefined;
  /** What a `Ref` offers. */
  readonly methods: string[] = [];
  /** The declared fields and parameter properties, `#private` ones by their stored keys. */
  readonly fields = new Set<Key>();
  /** The fields that its code counts on, and that no initializer can supply, by stored key. */
  readonly required = new Set<Key>();
  /** The stored key of each `#private` field, by the symbol that reads it. */
  readonly hidden = new Map<symbol, string>();
  /** Arrow-function fields, and under keys that are in no `fields`, the class's other arrows. */
  readonly arrows = new Map<Key, Factory>();
  /** By stored key or symbol, in the order of construction. */
  readonly initializers = new Map<Key, Factory>();
  /** The methods and accessors, which are no attributes, as a draft runs them. */
  readonly members = new Map<Key, PropertyDescriptor>();
  /** Where a draft finds what it does not hold: the prototype, under its compiled twins. */
  readonly draftPrototype: object;

  /** The schema of a versioned class. */
  static of(Class: Class): Schema {
    const isVersioned = typeof Class === "function" && definitionOf(Class)?.name !== undefined;
    if (!isVersioned) throw notCompiled(Class);
    return schemas.get(Class.prototype) ?? new Schema(Class);
  }

  /** The schema of any class of the project. */
  static ofPrototype(prototype: object | null): Schema | undefined {
    if (prototype === null) return undefined;
    const schema = schemas.get(prototype);
    if (schema) return schema;
    const name = definitionOf(prototype)?.name;
    const adopted = name === undefined ? undefined : (prototype.constructor as Class);
    const Class = table.classes.get(prototype)?.value ?? adopted;
    return Class && new Schema(Class);
  }

  private constructor(readonly Class: Class) {
    const chain = chainOf(Class.prototype);
    const family = chain.flatMap((prototype) => table.classes.get(prototype) ?? []).reverse();
    const definition = definitionOf(Class.prototype);
    const entry = family.at(-1);
    const label = entry?.local ? constantOf(Class) : entry;
    this.name = definition?.name ?? label?.name ?? entry?.name ?? Class.name;
    this.file = label?.file ?? entry?.file ?? "";
    this.version = definition?.version ?? 1;
    this.migrate = definition?.migrate;
    this.indexes = definition?.indexes ?? [];
    this.obstacle = family.map((each) => factsOf(each).obstacle).find(Boolean);

    for (const each of family) {
      const { fields = [], hidden = [], initializers = {}, arrows = {} } = factsOf(each);
      // Decorators may have replaced methods since the class was defined.
      if (definitionOf(each.value)) markCompiled(each.value);
      for (const field of hidden) this.#addHidden(field);
      // To assign an ancestor's optional field does not make it required.
      for (const field of factsOf(each).required ?? []) {
        if (fields.includes(field) || !this.fields.has(field))
          this.required.add(this.#stored(field));
      }
      for (const field of fields) this.fields.add(this.#stored(field));
      for (const [field, make] of entriesOf(initializers)) {
        this.initializers.set(this.#stored(field), make);
      }
      for (const [key, make] of entriesOf(arrows)) this.arrows.set(key, make);
      const twin = makeTwin(each);
      for (const key of twin?.arrows ?? []) this.arrows.set(key, Reflect.get(twin!.prototype, key));
    }

    this.draftPrototype = Object.create(Class.prototype);
    for (const prototype of chain) this.#addMembers(prototype);

    const isInternal = (key: string): boolean =>
      family
        .map((each) => ({ prototype: each.value.prototype, ...factsOf(each) }))
        .findLast((each) => Object.hasOwn(each.prototype, key) || each.internal?.includes(key))
        ?.internal?.includes(key) ?? false;
    for (const key of new Set([...this.members.keys(), ...this.arrows.keys()])) {
      if (typeof key !== "string" || key === "constructor" || key === "then") continue;
      const isMethod = this.arrows.has(key) || typeof this.members.get(key)?.value === "function";
      if (isMethod && !key.startsWith(HIDDEN) && !isInternal(key)) this.methods.push(key);
    }
    schemas.set(Class.prototype, this);
  }

  #stored(field: Key): Key {
    return this.hidden.get(field as symbol) ?? field;
  }

  /** A subclass's `#name` is another field than its ancestor's, and gets a prime. */
  #addHidden(field: symbol): void {
    const taken = [...this.hidden.values()];
    let key = HIDDEN + field.description;
    while (taken.includes(key)) key += "'";
    this.hidden.set(field, key);
  }

  #addMembers(prototype: object): void {
    for (const key of Reflect.ownKeys(prototype).filter((key) => !this.members.has(key))) {
      if (this.hidden.has(key as symbol)) {
        // The accessor reads the native field, which a draft does not have.
        Object.defineProperty(this.draftPrototype, key, { value: undefined, writable: true });
        continue;
      }
      const member = Object.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor;
      // A versioned class's methods hand over by themselves, and may yet be wrapped or spied on.
      const isTwinned = (part: "value" | "get" | "set"): boolean =>
        !definitionOf(prototype) && twinOf(member[part]);
      const parts = (["value", "get", "set"] as const).filter(isTwinned);
      for (const part of parts) member[part] = twinOf(member[part]);
      if (parts.length > 0) Object.defineProperty(this.draftPrototype, key, member);
      this.members.set(key, member);
    }
  }
}

/**
 * The loaded classes of a name, from the latest evaluation of each place in the source. A class
 * also answers to a module's `const OldName = NewName`.
 */
export function schemasNamed(name: string): Schema[] {
  const values = [classNamed(name), ...constantsNamed(name).map(({ value }) => value)];
  const classes = new Set(values.filter((value) => typeof value === "function"));
  return [...classes].flatMap(({ prototype }) => Schema.ofPrototype(prototype ?? null) ?? []);
}

function entriesOf<T>(record: Readonly<Record<Key, T>>): [Key, T][] {
  return Reflect.ownKeys(record).map((key) => [key, record[key] as T]);
}

export function notCompiled(Class: unknown): ReknitError {
  const name = typeof Class === "function" ? Class.name : String(Class);
  return new ReknitError(
    "NOT_COMPILED",
    `${name} is not a compiled versioned class. Mark it with @versioned, and ${wayToCompile()}.`,
  );
}

function wayToCompile(): string {
  const { versions, env } = process;
  const build = "build it with `reknit build`";
  if (env.NEXT_RUNTIME)
    return 'wrap the config in next.config with the function from "reknit/next"';
  if (versions.bun) return `run it with \`bun --preload reknit/bun\`, or ${build}`;
  if (versions.deno) return "build it with `deno run -A npm:reknit build`, and run the output";
  if (env.JEST_WORKER_ID)
    return 'have the `transform` in Jest\'s config give its file to "reknit/jest"';
  return (
    `${build} in place of tsc or \`nest build\`, run it with \`node --import reknit/register\`, ` +
    "or add the plugin from reknit/vite, reknit/esbuild, reknit/rollup or reknit/webpack"
  );
}
