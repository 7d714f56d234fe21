// The oracle: instances of the uncompiled class, one transaction at a time. It shares no code with
// the runtime, and adds only what the contract does to plain JavaScript: a failed transaction
// leaves no writes, two stored objects share nothing after a commit, and effects wait for it.
import { setImmediate } from "node:timers/promises";
import { type Base, type Handle, perform, type Subject } from "./calls.js";
import { copyGraph } from "./copy.js";
import type { Call } from "./program.js";
import { refReaders } from "./shape.js";
import { Witness } from "./witness.js";

type Instance = Record<string, unknown>;
type Effect = () => unknown;

const METHODS = ["first", "second", "add", "row"];

let effects: { afterCommit: Effect[]; onDiscard: Effect[] } = { afterCommit: [], onDiscard: [] };
const refs = new WeakMap<object, Handle>();

/** What uncompiled programs import as "reknit". */
export const plainReknit = {
  afterCommit: (effect: Effect) => effects.afterCommit.push(effect),
  onDiscard: (effect: Effect) => effects.onDiscard.push(effect),
  atMostOnce: (call: Effect) => call(),
  separately: (call: Effect) => call(),
  refOf: (instance: object) => refs.get(instance),
};

class PlainRef {
  constructor(readonly id: string) {}
}
refReaders.add((value) => (value instanceof PlainRef ? value.id : undefined));

export class SerialBase implements Base {
  readonly #objects = new Map<string, Instance>();
  readonly #refs = new Map<string, Handle>();

  constructor(private readonly Class: Subject) {}

  /** Runs a transaction, and gives the base that follows. This one stays as it is. */
  async after(call: Call): Promise<[SerialBase, Witness]> {
    const next = this.#copy();
    const witness = new Witness(() => setImmediate());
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
    this.#refs.set(id, (ref = new PlainRef(id) as unknown as Handle));
    for (const name of METHODS.filter((each) => each in this.Class.prototype)) {
      ref[name] = async (...args) => {
        const instance = this.#find(ref);
        return Reflect.apply(instance[name] as Effect, instance, args);
      };
    }
    return ref;
  }

  async create(Class: Subject, id: string, a: number): Promise<Handle> {
    return this.#add(id, new Class(a));
  }

  async insert(id: string, instance: object): Promise<Handle> {
    return this.#add(id, this.#copyOf(instance));
  }

  async exists(ref: Handle): Promise<boolean> {
    return this.#objects.has(idOf(ref));
  }

  async read(ref: Handle, select = (object: object): unknown => object): Promise<unknown> {
    return this.#copyOf(select(this.#find(ref)), "caller");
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

  #add(id: string, instance: object): Handle {
    if (this.#objects.has(id)) throw Object.assign(new Error(), { code: "ALREADY_EXISTS" });
    const ref = this.ref(this.Class, id);
    this.#objects.set(id, instance as Instance);
    refs.set(instance, ref);
    return ref;
  }

  #find(ref: Handle): Instance {
    const instance = this.#objects.get(idOf(ref));
    if (!instance) throw Object.assign(new Error(), { code: "NOT_FOUND" });
    return instance;
  }

  #copy(): SerialBase {
    const copy = new SerialBase(this.Class);
    for (const [id, instance] of this.#objects) copy.#add(id, copy.#copyOf(instance));
    return copy;
  }

  #copyOf<T>(value: T, purpose: "store" | "caller" = "store"): T {
    const replace = (part: object) => part instanceof PlainRef && this.ref(this.Class, part.id);
    return copyGraph(value, purpose, replace);
  }
}

function idOf(ref: Handle): string {
  return (ref as unknown as PlainRef).id;
}
