// What the compiler found of the ways in which a method's attributes reach its outside calls. All
// properties of one name count as one.
import { chainOf, factsOf, type Flows, table } from "./table.js";

/** Stands for every name. */
export const ANY = "*";

/** A method's flows, unless a subclass may have changed them by overriding a helper. */
export function flowsOf(start: object, method: string): Flows | undefined {
  const below: object[] = [];
  for (const prototype of chainOf(start)) {
    const entry = table.classes.get(prototype);
    const all = (entry && factsOf(entry).flows) ?? {};
    const flows = Object.hasOwn(all, method) ? all[method] : undefined;
    const isOverridden = (name: string): boolean => below.some((at) => Object.hasOwn(at, name));
    if (flows) return [method, ...flows.names].some(isOverridden) ? undefined : flows;
    below.push(prototype);
  }
  return undefined;
}
