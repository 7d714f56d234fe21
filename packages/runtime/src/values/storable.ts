// The classes that the program has registered by hand.
import { Schema } from "../classes/schema.js";
import type { Codec } from "./built-ins.js";

export interface StorableOptions<T, Data> {
  /** Stored with each value, so it must never change. */
  readonly name: string;
  /** Gives storable data. Without it, an instance is stored field by field. */
  readonly encode?: (instance: T) => Data;
  /** Makes an instance of what `encode` gave. */
  readonly decode?: (data: Data) => T;
}

export interface Registration {
  readonly name: string;
  readonly prototype: object;
  readonly codec: Codec | undefined;
}

/** Starts the type of an atom that a registered class encoded. */
export const REGISTERED = "class ";

const byPrototype = new WeakMap<object, Registration>();
const byName = new Map<string, Registration>();

/** Lets attributes hold instances of a package's class, or gives any class a stored name. */
export function storable<T extends object, Data>(
  Class: { readonly prototype: T },
  { name, encode, decode }: StorableOptions<T, Data>,
): void {
  if (typeof name !== "string" || name === "" || !encode !== !decode) {
    throw new TypeError("storable() needs a name, and both encode and decode or neither.");
  }
  const { prototype } = Class;
  if (!encode && hasPrivateState(Class) && !Schema.ofPrototype(prototype)) {
    throw new TypeError(`${name} has #private members, so storable() needs encode and decode.`);
  }
  const codec = encode && decode && ({ name: REGISTERED + name, encode, decode } as Codec);
  const registration = { name, prototype, codec };
  byPrototype.set(prototype, registration);
  byName.set(name, registration);
}

export function registrationOf(prototype: object): Registration | undefined {
  return byPrototype.get(prototype);
}

export function registrationNamed(name: string): Registration | undefined {
  return byName.get(name);
}

/** Whether a class's source shows `#private` members, as written or as a compiler lowers them. */
export function hasPrivateState(Class: unknown): boolean {
  return /this\.#[\w$]|__classPrivateField|__privateGet/.test(String(Class));
}
