import { inspect } from "node:util";
import { HIDDEN } from "../classes/schema.js";
import { Handle } from "./handle.js";
import { isObject } from "./stored.js";

/** One step on the way from a versioned object to a value in it. */
export interface Place {
  readonly parent: Place | undefined;
  readonly key: unknown;
  /** Whether the key is a property's, as opposed to a Map's. */
  readonly isProperty: boolean;
}

const STEPS_SHOWN = 12;

/** An attribute path: `settings.theme`, `shelves[0]`, `stock["ink"]`. A long one keeps its end. */
export function pathOf(place: Place | undefined): string {
  if (place && !place.parent) return extendPath("", place);
  const steps: Place[] = [];
  for (; place && steps.length < STEPS_SHOWN; place = place.parent) steps.unshift(place);
  return steps.reduce(extendPath, place ? ".." : "");
}

function extendPath(path: string, { key, isProperty }: Place): string {
  // Looking into an object could count as reading it.
  if (isObject(key) && !Handle.is(key)) return `${path}[object]`;
  if (typeof key === "number") return `${path}[${key}]`;
  if (typeof key !== "string") return `${path}[${inspect(key)}]`;
  if (path === "") return key.startsWith(HIDDEN) ? key.slice(1) : key;
  if (isProperty && /^(\0#)?[\p{L}_$][\p{L}\d_$]*$/u.test(key)) {
    return `${path}.${key.replace(HIDDEN, "")}`;
  }
  return `${path}[${JSON.stringify(key.length > 60 ? `${key.slice(0, 60)}...` : key)}]`;
}
