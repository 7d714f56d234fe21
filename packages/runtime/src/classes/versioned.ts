import type { Class, VersionedOptions } from "./definitions.js";

/** TypeScript's own type for this refuses a class whose constructor is private. */
type Context = { readonly kind: "class" };
type ClassDecorator = (Class: Class, context?: Context) => void;

/**
 * Marks a class whose objects an object base can hold. The build step does the work and removes
 * the decorator. If it runs, the class was not compiled: it stays an ordinary class, which an
 * object base refuses with `NOT_COMPILED`.
 */
export function versioned(Class: Class, context?: Context): void;
export function versioned(options?: VersionedOptions): ClassDecorator;
export function versioned(target?: Class | VersionedOptions): ClassDecorator | void {
  if (typeof target !== "function") return () => {};
}
