import { isObject } from "../values/stored.js";
import { methodOf } from "./outside/harmless.js";
import type { Replay } from "./replay.js";
import type { Site } from "./site.js";

const site: Site = { file: "", line: 0, text: "a use of an object from an outside call" };
const awaitedSite: Site = { ...site, awaited: true };

/**
 * Stands in for an opaque object while the language reads, assigns or iterates it, and makes each
 * of those a step. It lives for one expression, and user code never holds it.
 */
export function viewOf(replay: Replay, target: object, foreign?: readonly number[]): object {
  const use = (operation: (target: object, ...args: never[]) => unknown, ...args: unknown[]) => {
    const kind = operation === Reflect.get || operation === Object.keys ? "read" : "call";
    const action = (): unknown => operation(target, ...(args as never[]));
    return replay.step(site, [operation, target, ...args], action, { kind, foreign });
  };

  return new Proxy(
    {},
    {
      get(_, key) {
        const method = methodOf(target, key);
        if (!method) return use(Reflect.get, key);
        if (!IMPLICIT.includes(key)) return method;
        return (...args: unknown[]) => {
          const result = replay.step(site, [method, target, ...args], () =>
            method.apply(target, args),
          );
          const isIterator = key === Symbol.iterator || key === Symbol.asyncIterator;
          return isIterator && isObject(result) ? viewOf(replay, result) : result;
        };
      },
      set: (_, key, value) => use(Reflect.set, key, value) as boolean,
      deleteProperty: (_, key) => use(Reflect.deleteProperty, key) as boolean,
      ownKeys: () => use(Object.keys) as string[],
      getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
    },
  );
}

/** Stands in for the target of `a.b += await c()`, which is written long after it is named. */
export function assigneeOf({ changes }: Replay, target: object): object {
  const properties = target as Record<PropertyKey, unknown>;
  return new Proxy(
    {},
    {
      get: (_, key) => properties[key],
      set(_, key, value) {
        changes.willChange(target);
        properties[key] = value;
        return true;
      },
      deleteProperty: (_, key) => delete properties[key],
    },
  );
}

/** Awaiting a thenable may be what starts its work. */
export function awaitOpaque(replay: Replay, target: object): unknown {
  return "then" in target ? replay.step(awaitedSite, [awaitOpaque, target], () => target) : target;
}

/** The methods that the language calls by itself. */
const IMPLICIT: PropertyKey[] = [
  ...[Symbol.iterator, Symbol.asyncIterator, "next", "return", "throw"],
  ...[Symbol.toPrimitive, "toString", "valueOf"],
];
