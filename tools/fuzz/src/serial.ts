// The oracle: instances of the uncompiled class, one transaction at a time. It shares no code with
// the runtime, and adds only what the contract does to plain JavaScript: a failed transaction
// leaves no writes, a committed attribute is a tree, and effects wait for the commit.
import { setImmediate } from "node:timers/promises";
import { inspect } from "node:util";
import { type Base, type Handle, perform, type Subject, witnessOf } from "./calls.js";
import type { Call } from "./program.js";
import type { Witness } from "./witness.js";
import { Money } from "./world.js";

type Instance = Record<string, unknown> & { reveal?(): number; conceal?(n?: number): void };
type Effect = () => unknown;

let effects: { afterCommit: Effect[]; onDiscard: Effect[] } = { afterCommit: [], onDiscard: [] };
const refs = new WeakMap<object, Handle>();

/** What uncompiled programs import as "reknit". */
export const plainReknit = {
  afterCommit: (effect: Effect) => effects.afterCommit.push(effect),
  onDiscard: (effect: Effect) => effects.onDiscard.push(effect),
  refOf: (instance: object) => refs.get(instance),
};

class PlainRef {
  constructor(
    readonly name: string,
    readonly id: string,
  ) {}

  [inspect.custom](): string {
    return `Ref<${this.name} "${this.id}">`;
  }
}

export class SerialBase implements Base {
  readonly #objects = new Map<string, Instance>();
  readonly #refs = new Map<string, Handle>();

  constructor(private readonly Class: Subject) {}

  /** Runs a transaction, and gives the base that follows. This one stays as it is. */
  async after(call: Call): Promise<[SerialBase, Witness]> {
    const next = this.#copy();
    const witness = witnessOf(call, () => setImmediate());
    const due = (effects = { afterCommit: [] as Effect[], onDiscard: [] as Effect[] });
    let hasCommitted = false;
    await witness.observe(async () => {
      try {
        const result = await perform(call, next, this.Class);
        hasCommitted = true;
        return result;
      } finally {
        for (const effect of hasCommitted ? due.afterCommit : due.onDiscard) effect();
      }
    });
    return [hasCommitted ? next : this, witness];
  }

  ref(_: Subject, id: string): Handle {
    let ref = this.#refs.get(id);
    if (ref) return ref;
    this.#refs.set(id, (ref = new PlainRef(this.Class.name, id) as unknown as Handle));
    for (const name of Object.getOwnPropertyNames(this.Class.prototype)) {
      ref[name] = async (...args) => {
        const instance = this.#find(ref);
        return Reflect.apply(instance[name] as Effect, instance, args);
      };
    }
    return ref;
  }

  async create(Class: Subject, id: string, a: number): Promise<Handle> {
    if (this.#objects.has(id)) throw Object.assign(new Error(), { code: "ALREADY_EXISTS" });
    this.#add(id, a);
    return this.ref(Class, id);
  }

  async exists(ref: Handle): Promise<boolean> {
    return this.#objects.has(idOf(ref));
  }

  async read(ref: Handle): Promise<object> {
    return this.#attributes(this.#find(ref));
  }

  async delete(ref: Handle): Promise<void> {
    this.#find(ref);
    this.#objects.delete(idOf(ref));
  }

  async list(Class: Subject, { after = "", limit = Infinity } = {}): Promise<Handle[]> {
    const ids = [...this.#objects.keys()]
      .filter((id) => id > after)
      .sort()
      .slice(0, limit);
    return ids.map((id) => this.ref(Class, id));
  }

  transaction<T>(action: () => Promise<T>): Promise<T> {
    return action();
  }

  #add(id: string, a: number): Instance {
    const instance = new this.Class(a) as Instance;
    this.#objects.set(id, instance);
    refs.set(instance, this.ref(this.Class, id));
    return instance;
  }

  #find(ref: Handle): Instance {
    const instance = this.#objects.get(idOf(ref));
    if (!instance) throw Object.assign(new Error(), { code: "NOT_FOUND" });
    return instance;
  }

  #copy(): SerialBase {
    const copy = new SerialBase(this.Class);
    for (const [id, instance] of this.#objects) {
      Object.assign(copy.#add(id, 0), copy.#attributes(instance)).conceal?.(instance.reveal?.());
    }
    return copy;
  }

  #attributes(instance: object): object {
    const entries = Object.entries(instance).filter(([, value]) => typeof value !== "function");
    return Object.fromEntries(entries.map(([key, value]) => [key, this.#tree(value)]));
  }

  #tree(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof PlainRef) return this.ref(this.Class, value.id);
    if (value instanceof Money) return new Money(value.cents);
    if (Array.isArray(value)) return value.map((item) => this.#tree(item));
    if (value instanceof Map) return new Map([...value].map(([k, item]) => [k, this.#tree(item)]));
    return value.constructor === Object ? this.#attributes(value) : structuredClone(value);
  }
}

function idOf(ref: Handle): string {
  return (ref as unknown as PlainRef).id;
}
