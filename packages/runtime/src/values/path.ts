import { inspect } from "node:util";

/** Keys of the root table that start with this are not ordinary properties. */
export const HIDDEN = "\0";

/** Extends an attribute path: `settings.theme`, `shelves[0]`, `stock["ink"]`. */
export function extendPath(path: string, key: unknown, isProperty: boolean): string {
  if (typeof key !== "string") return `${path}[${inspect(key, { depth: 0 })}]`;
  if (path === "") return key.replace(HIDDEN, "");
  if (isProperty && /^[\p{L}_$][\p{L}\d_$]*$/u.test(key)) return `${path}.${key}`;
  return `${path}[${JSON.stringify(key.length > 60 ? `${key.slice(0, 60)}...` : key)}]`;
}
