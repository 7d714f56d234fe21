// Each `vm` context has an Object, an Array and a Promise of its own. Jest runs a program in one,
// and Node's functions answer it from another. A built-in class is the same in all of them.

const locals = new WeakMap<object, object>();

/** This realm's counterpart of a built-in prototype. Any other prototype stands for itself. */
export function localOf<T extends object | null>(prototype: T): T {
  if (prototype === Object.prototype || prototype === null) return prototype;
  let local = locals.get(prototype);
  if (!local) locals.set(prototype, (local = counterpartOf(prototype) ?? prototype));
  return local as T;
}

export function prototypeOf(object: object): object | null {
  return localOf(Object.getPrototypeOf(object));
}

/** `instanceof`, for a built-in class of any realm. */
export function isA<T>(value: unknown, Class: abstract new (...args: never[]) => T): value is T {
  if (value instanceof Class) return true;
  if (typeof value !== "object" || value === null || value instanceof Object) return false;
  let at = prototypeOf(value);
  while (at && at !== Class.prototype) at = prototypeOf(at);
  return at !== null;
}

/** This realm's counterpart of a built-in prototype's method that comes from another. */
export function localMethodOf(method: object): object | undefined {
  return methods.get(method);
}

const methods = new WeakMap<object, object>();

function counterpartOf(prototype: object): object | undefined {
  const Class = ownValue(prototype, "constructor");
  if (!isNative(Class) || Class.prototype !== prototype) return undefined;
  const Local: unknown = Reflect.get(globalThis, Class.name);
  // An addon's class may have the name of a global, and is made in the realm that loads it.
  if (!isNative(Local) || Object.getPrototypeOf(Class) === Object.getPrototypeOf(Local)) return;
  for (const key of Reflect.ownKeys(prototype)) {
    const [theirs, ours] = [ownValue(prototype, key), ownValue(Local.prototype, key)];
    if (isNative(theirs) && isNative(ours)) methods.set(theirs, ours);
  }
  return Local.prototype;
}

function ownValue(holder: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

/** Whether a function is the engine's or an addon's. Engines differ in the spaces. */
export function isNative(code: unknown): code is NewableFunction {
  if (typeof code !== "function") return false;
  return /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(code).slice(-40));
}
