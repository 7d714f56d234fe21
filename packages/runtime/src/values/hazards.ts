// Gives the warnings that no tool can give from one file: only when an instance is stored is it
// known that its class is, and what the objects that it imports are.
import { chainOf, factsOf, table } from "../classes/table.js";
import { warnOnce } from "../errors.js";
import { isInterned } from "./form.js";
import { Handle } from "./handle.js";
import type { Names } from "./names.js";

const checked = new WeakSet<object>();

export function warnOfHazards(prototype: object | null, names: Names): void {
  if (!prototype || checked.has(prototype)) return;
  checked.add(prototype);
  for (const entry of chainOf(prototype).flatMap((each) => table.classes.get(each) ?? [])) {
    const { warnings = [], compared = [] } = factsOf(entry);
    const copied = compared.filter(([, , read]) => isStoredAsCopy(read, names));
    const lines = copied.map(
      ([line, name]) =>
        `${line} mutable-identity: ${name} is no constant, so an attribute holds a copy that is ` +
        "never === to it. Freeze it with Object.freeze, name it in `services`, or compare by value.",
    );
    for (const text of [...warnings, ...lines].map((line) => `${entry.file}:${line}`)) {
      warnOnce(text, text);
    }
  }
}

function isStoredAsCopy(read: () => unknown, names: Names): boolean {
  try {
    const value = read();
    if (typeof value !== "object" || value === null) return false;
    return !names.nameOf(value) && !Handle.is(value) && !isInterned(value);
  } catch {
    // An import that a cycle has not initialized, or that a mock lacks.
    return false;
  }
}
