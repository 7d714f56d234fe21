// Which uses leave an opaque object as it was. Any other is taken to change it.
import { types } from "node:util";
import { isObject } from "../../values/stored.js";
import { contentsOf, isSameContents } from "../data/contents.js";
import { sourceOf } from "../data/instances.js";
import type { Step } from "../step.js";
import { isService } from "./services.js";

/** Classes that are made to be used any number of times, each use apart from the others. */
const REUSABLE = new Set(
  `AbortSignal Blob File TextEncoder Statement StatementSync CryptoKey SecretKeyObject
  PublicKeyObject PrivateKeyObject NumberFormat DateTimeFormat Collator PluralRules`.split(/\s+/),
);
const LOG_CALL = /(^|\.)(log|trace|debug|info|warn|error|fatal|recordException)$/;

/** Whether a call writes to a log, and so only looks at its arguments. */
export function isLogCall(text: string, receiver: unknown): boolean {
  return LOG_CALL.test(text) && isObject(receiver) && (isLogger(receiver) || isSpan(receiver));
}

export function isLogger(object: object): boolean {
  return hasMethods(object, "info", "error");
}

export function isSpan(object: object): boolean {
  return hasMethods(object, "spanContext", "end");
}

/** Whether a call only puts a span around its callback, whose calls are steps of their own. */
export function startsSpan(text: string): boolean {
  return /(^|\.)(start|with)\w*Span$/.test(text);
}

/**
 * Whether a call ends a span that every run shares. An ended span ignores what a reconciliation
 * has to tell it, so this waits for the end of the transaction.
 */
export function endsSharedSpan(text: string, receiver: unknown): receiver is object {
  return text.endsWith(".end") && isObject(receiver) && isService(receiver) && isSpan(receiver);
}

/** Whether an object does the same for a call, whatever calls it has had. */
export function isReusable(object: object): boolean {
  if (types.isProxy(object)) return false;
  const name: unknown = Object.getPrototypeOf(object)?.constructor?.name;
  return REUSABLE.has(name as string) || hasMethods(object, "get", "post", "put", "patch");
}

/**
 * Whether a function that a call made can keep nothing between its own calls: it is written inside
 * its maker, and names none of the maker's variables but those that hold a primitive argument.
 */
export function isStateless(code: unknown, maker: Step): boolean {
  const [whole, part] = [sourceOf(maker.inputs[0]), sourceOf(code)];
  if (!part || !whole.includes(part) || /\bthis\b|\[native code\]/.test(part)) return false;
  const [, parameters = "", body = whole] =
    /^[\w$\s]*\(([\w$,\s]*)\)([^]*)/.exec(whole.replace(part, "")) ?? [];
  const assigns = /[^=!<>]=[^=>]|\+\+|--/.test(whole.replace(/\b(const|let) [\w$]+ =/g, ""));
  const areConstant = !assigns && !maker.inputs.slice(2).some(isObject);
  const declared = [...body.matchAll(/\b(?:const|let|var|function|class)\b([^=(;]*)/g)];
  const variables =
    declared.map(([, names]) => names).join() + (areConstant ? "" : `,${parameters}`);
  if (
    body === whole ||
    /=>|\bfunction\b/.test(
      body
        .replace(/^\s*=>/, "")
        .split("{")
        .at(0) ?? "",
    )
  ) {
    return false;
  }
  const used = new Set(wordsOf(part));
  return !wordsOf(variables).some((name) => used.has(name));
}

/**
 * For an object whose state can be read though it cannot be copied: a test of whether that is
 * still what it is now.
 */
export function watchState(object: object): (() => boolean) | undefined {
  const before = stateOf(object);
  return before && (() => isSameContents(stateOf(object), before));
}

function stateOf(root: object): unknown[] | undefined {
  const state: unknown[] = [];
  const objects = new Set([root]);
  for (const object of objects) {
    const values = isService(object) || isReusable(object) ? [] : valuesIn(object);
    if (!values || state.length + values.length > 1000) return undefined;
    state.push(values.length, ...values);
    for (const value of values) if (isObject(value)) objects.add(value);
  }
  return state;
}

function valuesIn(object: object): readonly unknown[] | undefined {
  if (typeof object === "function" || types.isProxy(object)) return undefined;
  if (object instanceof URL || object instanceof URLSearchParams) return [String(object)];
  // Naming the global would load all of `fetch`.
  const tag: unknown = Reflect.get(object, Symbol.toStringTag);
  if (tag === "Headers") return [...(object as Iterable<string[]>)].flat();
  return contentsOf(object);
}

function hasMethods(object: object, ...names: string[]): boolean {
  return !types.isProxy(object) && names.every((name) => methodOf(object, name));
}

/** Looks for a method without running a getter. */
export function methodOf(
  target: object,
  key: PropertyKey,
): ((...args: unknown[]) => unknown) | undefined {
  for (let at: object | null = target; at; at = Object.getPrototypeOf(at)) {
    const property = Object.getOwnPropertyDescriptor(at, key);
    if (property) return typeof property.value === "function" ? property.value : undefined;
  }
  return undefined;
}

function wordsOf(text: string): string[] {
  return text.match(/[\w$]+/g) ?? [];
}
