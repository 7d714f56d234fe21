import { type Class, classNamed, definitionOf } from "../classes/definitions.js";
import { isSameClass, latestOf } from "../classes/evaluations.js";
import { notCompiled, Schema } from "../classes/schema.js";
import { draftOf } from "../drafts/draft.js";
import { ReknitError } from "../errors.js";
import { joining } from "../journal/callees.js";
import { limits } from "../limits.js";
import { currentFrame } from "./frame.js";
import { type Address, addressOf, Handle } from "../values/handle.js";
import { releaseOf } from "../values/release.js";
import type { Ref } from "./ref-types.js";

export type { Attributes, Ref } from "./ref-types.js";

export function isRef(value: unknown): value is Ref<unknown> {
  return Handle.is(value);
}

export function idOf(ref: Ref<unknown>): string {
  return addressOfRef(ref).id;
}

/** The handle of the object whose method, or constructor, is running. */
export function refOf<T extends object>(object: T): Ref<T> {
  const { constructing } = currentFrame()?.run ?? {};
  const isBeingMade = constructing && Object.getPrototypeOf(object) === constructing.prototype;
  const address = draftOf(object)?.address ?? (isBeingMade ? constructing.address : undefined);
  const ref = address && (address.home as { refs: Refs }).refs.at(address.type, address.id);
  if (ref) return ref as Ref<unknown> as Ref<T>;
  throw new ReknitError(
    "NOT_FOUND",
    "refOf needs the `this` of a method called on a Ref. An object made with `new` has none.",
  );
}

export function addressOfRef(ref: unknown): Address {
  if (Handle.is(ref)) return Handle.addressOf(ref);
  throw new TypeError("That is not a Ref. Get one from base.create() or base.ref().");
}

export function checkId(id: unknown, what: string): string {
  const isValid =
    typeof id === "string" &&
    /^[^\0\p{Cs}]+$/u.test(id) &&
    (id.length * 3 <= limits.idBytes || Buffer.byteLength(id) <= limits.idBytes);
  if (isValid) return id;
  const shown =
    typeof id === "string" ? JSON.stringify(id.slice(0, 60)) : `A value of type ${typeof id}`;
  throw new ReknitError(
    "INVALID_ID",
    `${shown} cannot be ${what}. Use a non-empty string of well-formed Unicode, ` +
      `without NUL, of at most ${limits.idBytes} bytes.`,
  );
}

export type Invoker = (
  schema: Schema,
  name: string,
) => (address: Address, args: unknown[]) => unknown;

interface Type {
  readonly Ref: typeof Handle;
  schema: Schema | undefined;
}

/** The refs of one object base. There is one for each object that anyone holds a ref to. */
export class Refs {
  readonly #types = new Map<string, Type>();
  #formerReleases: Map<string, string> | undefined;
  readonly #live = new Map<string, WeakRef<Handle>>();
  readonly #sweeper = new FinalizationRegistry<string>((key) => {
    if (!this.#live.get(key)?.deref()) this.#live.delete(key);
  });

  constructor(
    private readonly home: { catchUp(): void },
    private readonly invoker: Invoker,
  ) {}

  /** Settles which class a stored name means on this base. */
  bind(Class: Class): Schema {
    const schema = Schema.of(Class);
    const type = this.#type(schema.name);
    if (type.schema === schema) return schema;
    if (!type.schema) return this.#offer(type, latestSchemaOf(schema));
    if (isSameClass(type.schema.Class.prototype, Class.prototype)) {
      this.home.catchUp();
      return type.schema;
    }
    throw new ReknitError(
      "ALREADY_EXISTS",
      `Two classes are stored as ${schema.name} on this base. Give one @versioned({ name }).`,
    );
  }

  /** Gives the refs of each class, old ones too, the methods of its latest evaluation. */
  catchUp(): void {
    for (const type of this.#types.values()) {
      const latest = type.schema && latestSchemaOf(type.schema);
      if (!latest || latest === type.schema) continue;
      const { prototype } = type.Ref;
      for (const key of Reflect.ownKeys(prototype)) {
        if (key !== "constructor") Reflect.deleteProperty(prototype, key);
      }
      const former = releaseOf(type.schema as Schema);
      if (former !== releaseOf(latest) && !this.#formerReleases?.has(latest.name)) {
        (this.#formerReleases ??= new Map()).set(latest.name, former);
      }
      this.#offer(type, latest);
    }
  }

  /**
   * In memory, an object does not say which release of its class made it, until a reload has
   * brought a second one. This is the first, from then on.
   */
  formerReleaseOf(type: string): string | undefined {
    return this.#formerReleases?.get(type);
  }

  schemaOf(type: string): Schema {
    return this.#type(type).schema ?? this.bind(classNamed(type) ?? fail(notCompiled(type)));
  }

  /** A ref that comes out of a database may name a class that this base has not been shown. */
  stored(type: string, id: string): Handle {
    const Class = this.#type(type).schema ? undefined : classNamed(type);
    if (Class) this.bind(Class);
    return this.at(type, id);
  }

  at(type: string, id: string): Handle {
    const address = addressOf(this.home, type, id);
    let ref = this.#live.get(address.key)?.deref();
    if (!ref) {
      ref = new (this.#type(type).Ref)(address);
      this.#live.set(address.key, new WeakRef(ref));
      this.#sweeper.register(ref, address.key);
    }
    return ref;
  }

  #offer(type: Type, schema: Schema): Schema {
    const { prototype } = type.Ref;
    type.schema = schema;
    for (const name of schema.methods) {
      const invoke = this.invoker(schema, name);
      const value = joining(name, function (this: unknown, ...args: unknown[]) {
        return invoke(addressOfRef(this), args);
      });
      Object.defineProperty(prototype, name, { value, configurable: true });
    }
    // Without this, JavaScript would put the value on the handle, and the write would be lost.
    for (const [key, member] of schema.members) {
      if (!member.set || schema.methods.includes(key as string)) continue;
      const message = `A Ref cannot set ${schema.name}.${String(key)}. Call a method that sets it.`;
      const set = (): never => fail(new TypeError(message));
      Object.defineProperty(prototype, key, { set, configurable: true });
    }
    return schema;
  }

  #type(name: string): Type {
    let type = this.#types.get(name);
    if (!type)
      this.#types.set(name, (type = { Ref: class Ref extends Handle {}, schema: undefined }));
    return type;
  }
}

/** An edit may have given the class another stored name, or none. */
function latestSchemaOf(schema: Schema): Schema {
  const Latest = latestOf(schema.Class);
  return definitionOf(Latest)?.name === schema.name ? Schema.of(Latest) : schema;
}

function fail(error: Error): never {
  throw error;
}
