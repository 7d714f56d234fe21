// What an object's prototype says about how it is stored and copied.
import { types } from "node:util";
import { isA, isNative, localOf } from "../classes/realms.js";
import { Schema } from "../classes/schema.js";
import { chainOf } from "../classes/table.js";
import { ReknitError } from "../errors.js";
import { builtIns, type Codec } from "./built-ins.js";
import { hasPrivateState, type Registration, registrationOf, storable } from "./storable.js";

export type Core = "object" | "bare" | "list" | "map" | "set" | Codec;

export interface Form {
  readonly prototype: object | null;
  /** What an instance is, apart from its properties. */
  readonly core: Core;
  /** The stored name of its class, unless that is a built-in one. */
  readonly name?: string;
  readonly schema?: Schema;
  readonly registration?: Registration;
  /** Whether an argument of this form is copied. Any other passes by reference. */
  readonly isData: boolean;
  /** Why an instance cannot be stored, if it cannot. */
  readonly obstacle?: string;
}

export const plainForms = {
  object: { prototype: Object.prototype, core: "object", isData: true },
  bare: { prototype: null, core: "bare", isData: true },
  list: { prototype: Array.prototype, core: "list", isData: true },
  map: { prototype: Map.prototype, core: "map", isData: true },
  set: { prototype: Set.prototype, core: "set", isData: true },
} as const satisfies Record<string, Form>;

const standard = new Map<object | null, Form>(
  Object.values(plainForms).map((form) => [form.prototype, form]),
);
for (const [prototype, core] of builtIns) {
  const isData = ["date", "bytes", "buffer"].includes(core.name);
  standard.set(prototype, { prototype, core, isData });
}

const forms = new WeakMap<object, Form>();
const roots = new WeakMap<Schema, Form>();

storable(ReknitError, { name: "reknit:error" });

/** `undefined` for a class that is neither built in, nor the project's, nor registered. */
export function formOf(prototype: object | null): Form | undefined {
  if (prototype === Object.prototype) return plainForms.object;
  if (prototype === null) return plainForms.bare;
  const registration = registrationOf(prototype);
  const known = forms.get(prototype) ?? standard.get(prototype);
  if (known && known.registration === registration) return known;
  const local = localOf(prototype);
  const form = local === prototype ? formOfClass(prototype, registration) : formOf(local);
  if (form) forms.set(prototype, form);
  return form;
}

/** Whether an object is of a class whose instances can be stored. */
export function isStorable(object: object): boolean {
  const form = types.isProxy(object) ? undefined : formOf(Object.getPrototypeOf(object));
  return !!form && !form.obstacle && (!!form.name || typeof form.core === "object");
}

/** A versioned object is stored by its attributes, whatever `storable` says of its class. */
export function formOfRoot(schema: Schema | undefined): Form {
  if (!schema) return plainForms.object;
  let form = roots.get(schema);
  if (!form) roots.set(schema, (form = formOfClass(schema.Class.prototype, undefined) as Form));
  return form;
}

/** The codec of a class that encodes its instances itself. */
export function ownCodecOf(form: Form | undefined): Codec | undefined {
  return form?.registration?.codec;
}

/** The codec of a value that is stored whole, and passed by value. */
export function codecOf(value: object): Codec | undefined {
  const form = formOf(Object.getPrototypeOf(value));
  return form?.isData && typeof form.core === "object" ? form.core : undefined;
}

/** Whether decoding gives this very object, so that it keeps its identity by itself. */
export function isInterned(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const codec = ownCodecOf(formOf(Object.getPrototypeOf(value)));
  return codec !== undefined && codec.decode(codec.encode(value)) === value;
}

/** The classes along a prototype chain that are some package's, nearest first. */
export function packageClassesOf(prototype: object | null): NewableFunction[] {
  // A class that a decorator has replaced is known only by its `#private` fields.
  const hidden = [...(Schema.ofPrototype(prototype)?.hidden.keys() ?? [])];
  return chainOf(prototype)
    .filter((each) => !standard.has(each) && !Schema.ofPrototype(each))
    .filter((each) => !hidden.some((field) => Object.hasOwn(each, field)))
    .map((each) => Object.getOwnPropertyDescriptor(each, "constructor")?.value)
    .filter((Class) => typeof Class === "function");
}

function formOfClass(prototype: object, registration: Registration | undefined): Form | undefined {
  if (registration?.codec) {
    return { prototype, core: registration.codec, registration, isData: true };
  }
  const schema = Schema.ofPrototype(prototype);
  const builtIn = chainOf(prototype)
    .map((each) => standard.get(each))
    .find(Boolean);
  const name = registration?.name ?? schema?.name;
  if (name === undefined) {
    // Node's own errors have a subclass each, which passes itself off as its base.
    const isDisguised =
      isA(prototype, Error) && !Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
    return isDisguised && localOf(prototype.constructor.prototype) === builtIn?.prototype
      ? builtIn
      : undefined;
  }
  const closed = packageClassesOf(prototype).find(
    (Class) => hasPrivateState(Class) || isNative(Class),
  );
  const obstacle = closed ? `${closed.name} keeps its state to itself` : schema?.obstacle;
  const core = builtIn?.core ?? "object";
  return { prototype, core, name, schema, registration, isData: !!registration, obstacle };
}
