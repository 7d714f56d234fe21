import { inspect } from "node:util";
import { HIDDEN } from "../classes/schema.js";

/** Extends an attribute path: `settings.theme`, `shelves[0]`, `stock["ink"]`. */
export function extendPath(path: string, key: unknown, isProperty: boolean): string {
  if (typeof key !== "string") return `${path}[${inspect(key, { depth: 0 })}]`;
  if (path === "") return key.replace(HIDDEN, "");
  if (isProperty && /^[\p{L}_$][\p{L}\d_$]*$/u.test(key)) return `${path}.${key}`;
  return `${path}[${JSON.stringify(key.length > 60 ? `${key.slice(0, 60)}...` : key)}]`;
}
