// A method that is bound to an object, or an arrow function over it, is stored as the object and
// the method's name. The code is the class's, and is not stored.
import { type Bound, boundOf } from "../classes/bound.js";
import { Schema } from "../classes/schema.js";
import type { Property } from "../values/properties.js";
import { labelOf } from "../values/stamps.js";
import { Unopenable } from "../values/unopenable.js";
import { draftOf } from "./draft.js";
import type { InstanceDraft } from "./instance-draft.js";

export interface BoundMethod extends Bound {
  /** Present if it was made here: what a call of it calls on the receiver. */
  readonly method?: (...args: unknown[]) => unknown;
}

const made = new WeakMap<object, BoundMethod>();

export function boundMethodOf(code: object): BoundMethod | undefined {
  return made.get(code) ?? boundOf(code);
}

export function bindMethod(receiver: object, label: string): unknown {
  const prototype = Object.getPrototypeOf(receiver);
  const schema = Schema.ofPrototype(prototype);
  const keys = [...(schema?.arrows.keys() ?? []), ...(schema?.members.keys() ?? [])];
  const key = keys.find((each) => labelOf(each) === label) ?? label;
  const draft = draftOf(receiver) as InstanceDraft | undefined;
  const arrow = schema?.arrows.get(key);
  if (arrow) return draft ? draft.inherited(key, receiver) : arrow.call(receiver);

  const method = draft ? draft.inherited(key, receiver) : Reflect.get(prototype, key, receiver);
  if (typeof method !== "function") {
    throw new Unopenable(`is the method ${label}, which its class no longer has. Keep the method.`);
  }
  const bound = method.bind(receiver);
  made.set(bound, { receiver, key, method });
  return bound;
}

/** Notes a method that a package has bound over itself, as `autoBind(this)` does. */
export function noteIfBound(receiver: object, key: Property, code: CallableFunction): void {
  if (code.name !== `bound ${String(key)}` || boundMethodOf(code)) return;
  const member = Schema.ofPrototype(Object.getPrototypeOf(receiver))?.members.get(key);
  if (member?.value?.length === code.length) made.set(code, { receiver, key });
}
