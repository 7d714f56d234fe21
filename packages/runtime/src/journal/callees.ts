// Which functions are part of a transaction. A call of any other is an outside call.
import { localMethodOf } from "../classes/realms.js";
import { isCompiled } from "../classes/compiled.js";
import { shift, strictMethods } from "../drafts/array-facade.js";
import { MapFacade, SetFacade } from "../drafts/collection-draft.js";
import { structuredClone } from "../drafts/structured-clone.js";
import { Handle } from "../values/handle.js";

export interface Callee {
  /** Compiled code; a method of a `Ref` or a base; or a part of the standard library. */
  readonly kind: "own" | "joining" | "library";
  readonly mutates?: "receiver" | "argument";
  readonly callsBack?: boolean;
  /** It looks into its arguments, where a method such as `push` only holds them. */
  readonly inspects?: boolean;
  readonly races?: boolean;
  /** It awaits each element of its argument. */
  readonly awaits?: boolean;
}

const callees = new WeakMap<object, Callee>();
const homes = new WeakMap<object, object>();
const standIns = new WeakMap<object, Handle>();
const refMethodNames = new Set<unknown>();
const OWN: Callee = { kind: "own" };
const JOINING: Callee = { kind: "joining" };
const MOVES_PATTERN: Callee = { kind: "library", mutates: "receiver" };
const { exec, test } = RegExp.prototype;

export function calleeOf(callee: object, receiver?: unknown): Callee | undefined {
  // With one of these flags, a search goes on from where the last one ended.
  const searches = (callee === exec || callee === test) && receiver instanceof RegExp;
  if (searches && (receiver.global || receiver.sticky)) return MOVES_PATTERN;
  return (
    callees.get(callee) ?? (isCompiled(callee) ? OWN : callees.get(localMethodOf(callee) as object))
  );
}

export function own<T extends object>(callee: T): T {
  callees.set(callee, OWN);
  return callee;
}

export function joining<T extends object>(name: PropertyKey, callee: T): T {
  refMethodNames.add(name);
  callees.set(callee, JOINING);
  return callee;
}

/** Whether some `Ref` or base has a method of this name. */
export function isRefMethodName(name: unknown): boolean {
  return refMethodNames.has(name);
}

export function setHome(base: object, home: object): void {
  homes.set(base, home);
  for (const [name, method] of methodsOf(Object.getPrototypeOf(base))) joining(name, method);
}

/** For an object whose methods join as those of a `Ref` do. */
export function standIn(object: object, ref: Handle): void {
  standIns.set(object, ref);
}

/** The `Ref` that a receiver is, or stands in for. */
export function refBehind(receiver: unknown): Handle | undefined {
  return Handle.is(receiver) ? receiver : standIns.get(receiver as object);
}

/** The object base whose transactions a call on a `Ref` or on a base would join. */
export function homeOf(receiver: unknown): object | undefined {
  const ref = refBehind(receiver);
  return ref ? Handle.addressOf(ref).home : homes.get(receiver as object);
}

function methodsOf(holder: object): [PropertyKey, object][] {
  return Reflect.ownKeys(holder)
    .map((key): [PropertyKey, object] => [key, Object.getOwnPropertyDescriptor(holder, key)?.value])
    .filter(([key, value]) => typeof value === "function" && key !== "constructor");
}

const anyOf = (names: string): RegExp => new RegExp(`^(${names.split(/\s+/).join("|")})$`);
const MUTATOR = anyOf(`push pop shift unshift splice sort reverse fill copyWithin set.* add delete
  clear next return throw`);
const CALLER = anyOf(`map flatMap filter forEach reduce.* some every find.* sort toSorted replace.*
  then catch finally from groupBy`);
const EDITOR = anyOf("assign define.* set.* deleteProperty");

const prototypeOf = Object.getPrototypeOf;
const TypedArray = prototypeOf(Uint8Array);
const types = [
  Array,
  TypedArray,
  Map,
  Set,
  WeakMap,
  WeakSet,
  String,
  Number,
  BigInt,
  Boolean,
  Symbol,
];
const prototypes: object[] = [
  ...[...types, Object, RegExp, Date, Promise, MapFacade, SetFacade].map(
    ({ prototype }) => prototype,
  ),
  ...[[].keys(), new Map().keys(), new Set().keys(), "".matchAll(/./g)].map(prototypeOf),
  ...[function* () {}, async function* () {}].map(({ prototype }) => prototypeOf(prototype)),
  prototypeOf(prototypeOf([].keys())),
  { shift },
  strictMethods,
  // A view must share the bytes of this run's buffer.
  { subarray: Buffer.prototype.subarray, slice: Buffer.prototype.slice },
];
for (const [key, method] of prototypes.flatMap(methodsOf)) {
  const name = String(key);
  const mutates = MUTATOR.test(name) ? "receiver" : undefined;
  callees.set(method, { kind: "library", mutates, callsBack: CALLER.test(name) });
}

const globals = {
  ...{ Array, Map, Set, WeakMap, WeakSet, Object, RegExp, String, Number, BigInt, Boolean },
  ...{ Uint8Array, Uint16Array, Uint32Array, Int32Array, Float32Array, Float64Array },
  ...{ Error, RangeError, TypeError, parseInt, parseFloat, isNaN, isFinite },
  ...{ encodeURIComponent, decodeURIComponent, structuredClone, clone: globalThis.structuredClone },
  ...{ parse: Date.parse, UTC: Date.UTC },
};
for (const [key, method] of [...types, Object, Promise, JSON, Math, Reflect, globals].flatMap(
  methodsOf,
)) {
  const name = String(key);
  if (["random", "apply", "construct"].includes(name)) continue;
  callees.set(method, {
    kind: "library",
    mutates: EDITOR.test(name) ? "argument" : undefined,
    callsBack: CALLER.test(name),
    inspects: true,
    races: name === "race" || name === "any",
    awaits: /^(all|allSettled|race|any)$/.test(name),
  });
}
