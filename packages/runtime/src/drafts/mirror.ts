// The language lets a proxy claim that a property is fixed, or that none can be added, only if its
// target says the same. So a draft that is frozen or sealed mirrors its properties on the target,
// and lets the target decide which changes are allowed. That reads them all, so it is put off
// until code asks.
import { type Integrity, integrityOf, restrict } from "../values/integrity.js";
import type { Property } from "../values/properties.js";
import type { Draft } from "./draft.js";

/** A draft whose facade is a proxy. */
export interface Proxied extends Pick<Draft, "facade" | "integrity" | "change"> {
  mirror: Mirror | undefined;
  /** The property as the draft has it, which is never fixed. */
  describe(property: Property): PropertyDescriptor | undefined;
  assign(property: Property, value: unknown): void;
  setEnumerable(property: Property, isEnumerable: boolean): void;
}

export function mayAssign(draft: Proxied, target: object, key: Property, value: unknown): boolean {
  if (draft.integrity === "frozen") return false;
  if (draft.integrity !== "open" && (key === "length" || !draft.describe(key))) {
    mirrorOf(draft, target);
  }
  return draft.mirror?.assign(key, value) ?? true;
}

export function mayDelete(draft: Proxied, target: object, key: Property): boolean {
  if (draft.integrity !== "open") mirrorOf(draft, target);
  return Reflect.deleteProperty(target, key);
}

/**
 * Makes a change that throws if it is refused. The language words a proxy's refusal in its own
 * way, so a plain copy is then asked for the usual error.
 */
export function strictly<T>(
  draft: Pick<Draft, "facade" | "integrity">,
  change: (it: never) => T,
): T {
  const { facade } = draft;
  try {
    return change(facade as never);
  } catch (error) {
    const isRefusal = error instanceof TypeError && error.message.includes(" on proxy: ");
    if (!isRefusal || draft.integrity === "open") throw error;
    const copy = Array.isArray(facade) ? [] : Object.create(Object.getPrototypeOf(facade));
    Object.defineProperties(copy, Object.getOwnPropertyDescriptors(facade));
    change(restrict(copy, draft.integrity) as never);
    throw error;
  }
}

/** The draft's mirror, with a target that is as restricted as the draft. */
export function mirrorOf(draft: Proxied, target: object): Mirror {
  const mirror = (draft.mirror ??= new Mirror(draft, target));
  mirror.restrictTo(draft.integrity);
  return mirror;
}

export class Mirror {
  #integrity: Integrity = "open";
  /** `Object.freeze` fixes the properties in order, so its work is done with this one. */
  #lastKey: Property | undefined;

  constructor(
    private readonly draft: Proxied,
    private readonly target: object,
  ) {}

  describe(key: Property): PropertyDescriptor | undefined {
    const property = this.draft.describe(key);
    const mirrored = property && Object.getOwnPropertyDescriptor(this.target, key);
    if (!mirrored) return property;
    return mirrored.writable ? { ...mirrored, value: property.value } : mirrored;
  }

  assign(key: Property, value: unknown): boolean {
    const { target } = this;
    const isFree = Object.isExtensible(target) && !Object.hasOwn(target, key);
    return isFree || Reflect.set(target, key, value);
  }

  define(key: Property, wanted: PropertyDescriptor): boolean {
    const { draft, target } = this;
    const before = this.#copy(key);
    if (!Reflect.defineProperty(target, key, wanted)) return false;
    const { value, enumerable = false } = Object.getOwnPropertyDescriptor(target, key) ?? {};
    if (!before || !Object.is(before.value, value)) draft.assign(key, value);
    if (enumerable !== (before?.enumerable ?? true)) draft.setEnumerable(key, enumerable);
    if (key === this.#lastKey) this.#report();
    return true;
  }

  preventExtensions(): boolean {
    if (this.#integrity === "open") this.restrictTo("inextensible");
    this.#report();
    return true;
  }

  restrictTo(integrity: Integrity): void {
    if (integrity === this.#integrity) return;
    const { draft, target } = this;
    const keys = Reflect.ownKeys(draft.facade);
    for (const key of keys) this.#copy(key);
    Object.setPrototypeOf(target, Object.getPrototypeOf(draft.facade));
    restrict(target, integrity);
    this.#integrity = integrity;
    this.#lastKey = keys.at(-1);
  }

  #copy(key: Property): PropertyDescriptor | undefined {
    const property = this.describe(key);
    if (property) Object.defineProperty(this.target, key, property);
    return property;
  }

  #report(): void {
    const integrity = (this.#integrity = integrityOf(this.target));
    if (integrity !== this.draft.integrity) this.draft.change("restrict", undefined, integrity);
  }
}
