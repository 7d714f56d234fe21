// Copies data, drafts included, so that it shares nothing with its source. The copy has the same
// shape: aliases and cycles are kept. Refs, services, constants and functions are not copied.
import type { Schema } from "../classes/schema.js";
import { type Form, formOf, ownCodecOf, plainForms } from "../values/form.js";
import { isServiceOrConstant } from "../values/names.js";
import {
  addArrows,
  define,
  isOwnArrow,
  isStack,
  propertiesOf,
  type Property,
  put,
} from "../values/properties.js";
import { labelOf } from "../values/stamps.js";
import { ABSENT, isObject } from "../values/stored.js";
import { bindMethod, boundMethodOf } from "./bound-methods.js";
import { entriesOf } from "./converter.js";
import { type Draft, draftOf } from "./draft.js";
import { addGetters, gettersOf } from "./getters.js";
import { ObjectDraft } from "./object-draft.js";

/** Copying goes this deep by recursion, and puts off what lies deeper. */
const DEPTH = 200;

/**
 * For a result. Instances of classes pass by reference, as one may be a client, unless they have a
 * part in the rest of the data.
 */
export function detach<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  const copier = new Copier("data");
  const copy = copier.copyAll(value);
  return copier.hasSplitGraph() ? detachFully(value) : copy;
}

/** A call's arguments, taken by value. Instances of classes pass by reference. */
export class Arguments {
  readonly #values: unknown[];
  readonly #kind: "primitives" | "tree" | "graph" = "primitives";

  constructor(values: unknown[]) {
    this.#values = values;
    if (!values.some(isObject)) return;
    const copier = new Copier("data");
    this.#values = copier.copyAll(values);
    this.#kind = copier.isPlainTree ? "tree" : "graph";
  }

  /** If so, they are literals all through, and what a run does to its copy is lost with it. */
  get isTree(): boolean {
    return this.#kind !== "graph";
  }

  /** For one run, which may change them. */
  copy(): unknown[] {
    if (this.#kind === "graph") return new Copier("data").copyAll(this.#values);
    return this.#kind === "tree" ? copyTree(this.#values) : this.#values;
  }
}

function copyTree<T>(tree: T): T {
  if (typeof tree !== "object" || tree === null) return tree;
  if (Array.isArray(tree)) return tree.map(copyTree) as T;
  const copy = { ...tree };
  for (const key in copy) if (typeof copy[key] === "object") copy[key] = copyTree(copy[key]);
  return copy;
}

/** Copies instances too. `copies` says what some objects are to become, and learns the rest. */
export function detachFully<T>(value: T, copies?: Map<object, unknown>): T {
  return new Copier("instances", copies).copyAll(value);
}

/** Copies the drafts, and the plain containers around them. Bytes and all else stay as they are. */
export function detachDrafts(values: unknown[], copies: Map<object, unknown>): unknown[] {
  const copier = new Copier("containers", copies);
  return values.map((value) => (leadsTo([value], draftOf) ? copier.copyAll(value) : value));
}

/** What is copied, beside drafts. Instances in an attribute always are, with its data. */
type Reach = "containers" | "data" | "instances";

class Copier {
  /** Whether its copy is literals all through, each in one place, and not too deep to recurse. */
  isPlainTree = true;
  /** The instances that it let pass. */
  #passed: object[] | undefined;
  #postponed: (() => void)[] | undefined;
  #depth = 0;

  constructor(
    private reach: Reach,
    private readonly copies = new Map<object, unknown>(),
  ) {}

  copyAll<T>(value: T): T {
    const copy = this.#copy(value) as T;
    for (let fill; (fill = this.#postponed?.pop());) fill();
    return copy;
  }

  /** Whether an instance that passed leads to a draft, or to something that was copied. */
  hasSplitGraph(): boolean {
    const passed = this.#passed;
    return !!passed && leadsTo(passed, (object) => this.copies.has(object) || draftOf(object));
  }

  #copy(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    const wasPlain = this.isPlainTree;
    this.isPlainTree = false;
    if (this.copies.has(value)) return this.copies.get(value);
    const draft = draftOf(value);
    const form = draft?.form ?? formOf(Object.getPrototypeOf(value));
    if (!draft) {
      if (!form || form.obstacle || isServiceOrConstant(value)) return value;
      const isLiteral = form === plainForms.object || form === plainForms.list;
      this.isPlainTree = wasPlain && isLiteral && this.#depth < DEPTH;
      if (this.reach === "containers" && (form.name || typeof form.core === "object")) return value;
      if (this.reach === "data" && !form.isData) {
        (this.#passed ??= []).push(value);
        return value;
      }
    }
    const reach = draft && this.reach === "data" ? "instances" : this.reach;
    return this.#make(value, form as Form, reach);
  }

  #make(value: object, form: Form, reach: Reach): object {
    const codec = ownCodecOf(form);
    const copy = codec ? codec.decode(this.#copy(codec.encode(value))) : this.#blank(value, form);
    this.copies.set(value, copy);
    if (codec) return copy;
    if (this.#depth < DEPTH) this.#fill(copy, value, form, reach);
    else (this.#postponed ??= []).push(() => this.#fill(copy, value, form, reach));
    return copy;
  }

  /** It gets its prototype later, so that no method of a subclass has a say in its contents. */
  #blank(value: object, { core }: Form): object {
    if (typeof core === "object") return core.decode(core.encode(value));
    if (core === "map") return new Map();
    if (core === "set") return new Set();
    return core === "list" ? [] : core === "bare" ? Object.create(null) : {};
  }

  #fill(copy: object, value: object, form: Form, reach: Reach): void {
    const outer = this.reach;
    this.reach = reach;
    this.#depth++;
    const { core, schema, name, prototype } = form;
    const draft = draftOf(value);
    if (core === "list") this.#fillList(copy as unknown[], value as unknown[], draft);
    else if (core === "map" || core === "set") {
      for (const [key, item] of entriesOf(value, core)) {
        if (copy instanceof Map) copy.set(this.#copy(key), this.#copy(item));
        else (copy as Set<unknown>).add(this.#copy(key));
      }
    }
    // The copy of a versioned object is plain data.
    const isInstance = name !== undefined && !draft?.address;
    if (isInstance) Object.setPrototypeOf(copy, prototype);
    if (draft instanceof ObjectDraft) {
      const concealed = draft.concealed();
      for (const key of draft.properties()) {
        this.#set(copy, key, draft.ask("get", key), !concealed.includes(key), isInstance);
      }
    } else if (!draft) this.#fillProperties(copy, value, form);

    if (schema && isInstance) {
      this.#fillPrivates(copy, value, schema);
      addArrows(copy, schema);
    } else if (schema && gettersOf(schema).length > 0) {
      addGetters(copy, schema, this.#fillPrivates({}, value, schema));
    }
    this.#depth--;
    this.reach = outer;
  }

  #fillList(copy: unknown[], array: unknown[], draft: Draft | undefined): void {
    const { length } = array;
    for (let index = 0; index < length; index++) {
      const item = draft ? draft.ask("get", index) : index in array ? array[index] : ABSENT;
      if (item !== ABSENT) copy[index] = this.#copy(item);
    }
    copy.length = length;
  }

  #fillProperties(copy: object, value: object, form: Form): void {
    for (const key of propertiesOf(value, form)) {
      const property = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
      const { enumerable = false, get } = property;
      const isUsual = enumerable && typeof key === "string" && key !== "__proto__";
      this.isPlainTree &&=
        isUsual && form.core !== "list" && typeof property.value !== "function" && !get;
      if (get && !enumerable && !isStack(value, key)) {
        Object.defineProperty(copy, key, { ...property, configurable: true });
      } else {
        const item: unknown = get ? Reflect.get(value, key) : property.value;
        this.#set(copy, key, item, enumerable, form.name !== undefined);
      }
    }
  }

  #set(copy: object, key: Property, item: unknown, enumerable: boolean, isInstance: boolean): void {
    const method = this.#rebind(item);
    // What a package hangs on its result out of sight is its own affair.
    const part = method ?? (enumerable || this.reach === "instances" ? this.#copy(item) : item);
    // A method that was enumerable would make `structuredClone` refuse the copy.
    if (enumerable && !method && !isInstance) put(copy, key, part);
    else define(copy, key, part, enumerable && !method);
  }

  #fillPrivates(copy: object, value: object, schema: Schema): object {
    for (const symbol of schema.hidden.keys()) {
      if (isOwnArrow(value, symbol, schema)) continue;
      const item: unknown = Reflect.get(value, symbol);
      define(copy, symbol, this.#rebind(item) ?? this.#copy(item), false);
    }
    return copy;
  }

  /** What a method that is bound to something being copied is to become. */
  #rebind(item: unknown): unknown {
    if (typeof item !== "function" || this.reach !== "instances") return undefined;
    const bound = boundMethodOf(item);
    if (!bound) return undefined;
    const receiver = this.#copy(bound.receiver) as object;
    const isAlike = Object.getPrototypeOf(receiver) === Object.getPrototypeOf(bound.receiver);
    return isAlike && receiver !== bound.receiver ? bindMethod(receiver, labelOf(bound.key)) : item;
  }
}

/** Whether some values, or any in them that a copy would reach, pass a test. */
function leadsTo(values: readonly unknown[], test: (object: object) => unknown): boolean {
  const objects = new Set(values.filter(isObject));
  for (const object of objects) {
    if (test(object)) return true;
    const form = isServiceOrConstant(object) ? undefined : formOf(Object.getPrototypeOf(object));
    if (!form || typeof object === "function") continue;
    for (const part of partsOf(object, form)) if (isObject(part)) objects.add(part);
  }
  return false;
}

/** The values directly in an ordinary object. No getter of the program's runs. */
function partsOf(object: object, form: Form): unknown[] {
  const { core, schema } = form;
  if (ArrayBuffer.isView(object)) return [];
  const entries = core === "map" || core === "set" ? entriesOf(object, core).flat() : [];
  return entries.concat(
    Reflect.ownKeys(object).map((key) => Object.getOwnPropertyDescriptor(object, key)?.value),
    [...(schema?.hidden.keys() ?? [])].map((symbol) => Reflect.get(object, symbol)),
  );
}
