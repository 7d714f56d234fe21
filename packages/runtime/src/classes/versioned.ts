import type { Class, VersionedOptions } from "./definitions.js";

type ClassDecorator = (Class: Class, context?: ClassDecoratorContext) => void;

/**
 * Marks a class whose objects an object base can hold. The build step does the work and removes
 * the decorator. If it runs, the class was not compiled: it stays an ordinary class, which an
 * object base refuses with `NOT_COMPILED`.
 */
export function versioned(Class: Class, context?: ClassDecoratorContext): void;
export function versioned(options?: VersionedOptions): ClassDecorator;
export function versioned(target?: Class | VersionedOptions): ClassDecorator | void {
  if (typeof target !== "function") return () => {};
}
