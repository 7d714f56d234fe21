// A service is an object that was there before the call that gave it: a client from a getter, the
// session inside a query builder. It belongs to the outside world, like an import. It is never
// copied, and its uses stand or fall one by one.
import { types } from "node:util";
import { isServiceOrConstant } from "../../values/names.js";
import { isObject } from "../../values/stored.js";
import { contentsOf, isInstance } from "../data/contents.js";
import { natureOf } from "../data/instances.js";

const services = new WeakSet<object>();
const surveyed = new WeakSet<object>();
/** The objects that some call, in any transaction, has answered with. */
const answered = new WeakSet<object>();

const GIVES_BACK = /(^|\.)(release|close|end|destroy|dispose|free|put|return|check[iI]n)\w*$/;

export function isService(object: object): boolean {
  return services.has(object) || isServiceOrConstant(object);
}

export function markService(object: object): void {
  services.add(object);
}

/** Whether an instance does work, as opposed to holding data. */
export function isActive(object: object): boolean {
  return isInstance(object) && natureOf(object).isActive;
}

/** Notes the services in a module's variable, before a call on it can make anything new. */
export function surveyServices(root: object): void {
  if (surveyed.has(root)) return;
  surveyed.add(root);
  let level = [root];
  for (let depth = 0; depth < 3 && level.length < 1000; depth++) {
    for (const object of level) if (mayBeService(object)) services.add(object);
    // A collection may be a pool, whose members are lent to one user at a time.
    level = level.filter((object) => depth < 2 && !Array.isArray(object)).flatMap(partsOf);
  }
}

/** Notes an answer. One that calls with nothing in common both give is nobody's product. */
export function noteAnswer(object: object): void {
  if (answered.has(object) && !isLent(object)) services.add(object);
  else answered.add(object);
}

/** A pool answers with the same object again only because its last user has given it back. */
export function noteUse(callee: string, inputs: readonly unknown[]): void {
  if (!GIVES_BACK.test(callee)) return;
  for (const input of inputs) if (isObject(input)) answered.delete(input);
}

function mayBeService(object: object): boolean {
  return (isActive(object) || !contentsOf(object)) && !isLent(object);
}

function isLent(object: object): boolean {
  return !types.isProxy(object) && "release" in object;
}

function partsOf(object: object): object[] {
  if (types.isProxy(object) || types.isModuleNamespaceObject(object)) return [];
  if (ArrayBuffer.isView(object)) return [];
  const keys = Object.keys(object).slice(0, 200);
  return keys.map((key) => Object.getOwnPropertyDescriptor(object, key)?.value).filter(isObject);
}
