import { descriptorOf, LOST, type Property, refuseLost } from "../values/properties.js";
import { ABSENT } from "../values/stored.js";
import { Reserved } from "../values/table.js";
import { indexOf } from "./array-facade.js";
import { inspectable } from "./inspection.js";
import { mayAssign, mayDelete, type Mirror, type Proxied } from "./mirror.js";
import { RecordDraft } from "./record-draft.js";
import { commonTraps } from "./traps.js";

const none: readonly Property[] = [];

/** The draft of a plain object. */
export class ObjectDraft extends RecordDraft implements Proxied {
  mirror: Mirror | undefined = undefined;

  protected lookUp(key: unknown): unknown {
    if (typeof key !== "string" && typeof key !== "symbol") {
      return (this.facade as Record<string, unknown>)[key as string];
    }
    const value = this.element(typeof key === "string" ? key : this.keyOf(key));
    if (typeof value !== "symbol") return value;
    if (value === ABSENT) return this.inherited(key, this.facade);
    return value === LOST ? refuseLost(key) : value;
  }

  override set(key: unknown, value: unknown): void {
    const isFree = typeof key === "string" && this.integrity === "open" && !this.mirror;
    if (isFree && this.replaceSlot(key, value)) return;
    const stored = typeof key === "symbol" ? this.keyOf(key) : key;
    const isHidden = typeof key === "symbol" && stored !== key;
    if (isHidden || (isFree && !this.isAccessor(key))) this.change("set", stored, value);
    else super.set(key, value);
  }

  /** The table key of a property. It is another only for a `#private` field. */
  keyOf(property: Property): Property {
    return property;
  }

  /** Where the properties that it does not hold are looked for. */
  get ancestor(): object | null {
    return this.form.prototype;
  }

  inherited(property: Property, receiver: unknown): unknown {
    const { ancestor } = this;
    return ancestor ? Reflect.get(ancestor, property, receiver) : undefined;
  }

  /** Whether assigning a property must go to the prototype, if the object lacks it. */
  isAccessor(property: Property): boolean {
    return property === "__proto__" && this.ancestor !== null;
  }

  /** In the language's order: integers ascending, then strings, then symbols. */
  properties(): Property[] {
    const keys = this.ask("keys") as (Property | number)[];
    if (keys.every((key) => typeof key === "string" && indexOf(key) === undefined))
      return keys as string[];
    const names = keys.filter((key) => typeof key === "string");
    const indices = names.filter((key) => indexOf(key) !== undefined);
    indices.sort((a, b) => Number(a) - Number(b));
    const others = names.filter((key) => indexOf(key) === undefined);
    return [...indices, ...others, ...keys.filter((key) => typeof key === "symbol")];
  }

  /** The properties that are not enumerable. */
  concealed(): readonly Property[] {
    const list = this.ask("get", Reserved.concealed);
    return list === ABSENT ? none : (list as Property[]);
  }

  /** What `Object.keys` gives, without reading any value. */
  enumerableKeys(): string[] {
    const concealed = this.concealed();
    const names = this.properties().filter((key) => typeof key === "string");
    return names.filter((key) => !concealed.includes(key));
  }

  describe(property: Property): PropertyDescriptor | undefined {
    if (this.keyOf(property) !== property || !this.ask("has", property)) return undefined;
    return descriptorOf(property, this.ask("get", property), !this.concealed().includes(property));
  }

  assign(property: Property, value: unknown): void {
    this.change("set", this.keyOf(property), value);
  }

  setEnumerable(property: Property, isEnumerable: boolean): void {
    const concealed = this.concealed();
    if (concealed.includes(property) !== isEnumerable) return;
    const others = concealed.filter((key) => key !== property);
    this.change("set", Reserved.concealed, isEnumerable ? others : [...others, property]);
  }

  protected makeFacade(): object {
    return new Proxy(new Target(this), traps);
  }
}

class Target {
  readonly #draft: ObjectDraft;

  constructor(draft: ObjectDraft) {
    this.#draft = draft;
  }

  static draftIn(target: Target): ObjectDraft {
    return target.#draft;
  }
}

const { draftIn } = Target;
inspectable(Target.prototype, draftIn);

const traps: ProxyHandler<Target> = Object.assign(commonTraps(draftIn), {
  get(target, property, receiver) {
    const draft = draftIn(target);
    const value = draft.ask("get", draft.keyOf(property));
    if (value === ABSENT) return draft.inherited(property, receiver);
    return value === LOST ? refuseLost(property) : value;
  },

  has(target, property) {
    const draft = draftIn(target);
    const { ancestor } = draft;
    return draft.ask("has", draft.keyOf(property)) === true || (!!ancestor && property in ancestor);
  },

  set(target, property, value, receiver) {
    const draft = draftIn(target);
    const key = draft.keyOf(property);
    const isOwn = key !== property || !draft.isAccessor(property) || draft.ask("has", key);
    if (receiver !== draft.facade || !isOwn) {
      return Reflect.set(draft.ancestor ?? {}, property, value, receiver);
    }
    if (key === property && !mayAssign(draft, target, key, value)) return false;
    draft.change("set", key, value);
    return true;
  },

  deleteProperty(target, property) {
    const draft = draftIn(target);
    if (!mayDelete(draft, target, property)) return false;
    draft.change("delete", property);
    draft.setEnumerable(property, true);
    return true;
  },

  ownKeys: (target) => draftIn(target).properties(),
  getPrototypeOf: (target) => draftIn(target).form.prototype,
} satisfies ProxyHandler<Target>);
