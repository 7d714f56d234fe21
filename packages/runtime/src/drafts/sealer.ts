// Turns the live values of one object into stored ones, and decides which of them are shared.
//
// A pass takes the values for a tree. If it comes to one a second time, that one is marked as
// shared and the pass is made again. So only a commit that makes a new alias pays for aliases.
import type { Schema } from "../classes/schema.js";
import { limitExceeded, limits } from "../limits.js";
import type { View } from "../values/built-ins.js";
import { learnSymbols } from "../values/constants.js";
import { isSameStored } from "../values/equality.js";
import { type Form, formOfRoot, isInterned } from "../values/form.js";
import { type Address, Handle } from "../values/handle.js";
import { warnOfHazards } from "../values/hazards.js";
import { Names } from "../values/names.js";
import type { Place } from "../values/path.js";
import { lastIdOf, withSharedNodes } from "../values/shared-nodes.js";
import {
  type Absent,
  Atom,
  isObject,
  type Key,
  Link,
  Named,
  ROOT,
  type Stored,
  StoredNode,
} from "../values/stored.js";
import { Table } from "../values/table.js";
import type { Cell } from "./cell.js";
import { Converter } from "./converter.js";
import { type Draft, draftOf, exposed } from "./draft.js";
import type { Graph } from "./graph.js";
import { Refusals, subjectAt } from "./refusals.js";
import { SharedBuffers } from "./shared-buffers.js";

/** A value that would lie deeper than this is shared, so a long chain is stored wide. */
const DEPTH = 64;
/** Stands for a value in a pass whose result will not be used. */
const VOID = new Link(ROOT);

const empty = Table.from("object", []);

let passes = 0;

/** The first version of an object, from an ordinary instance. Throws if it cannot be stored. */
export function sealInstance(address: Address, instance: object, schema?: Schema): Table {
  const form = formOfRoot(schema);
  const sealer = new Sealer(address);
  warnOfHazards(form.prototype, sealer.names);
  return sealer.sealAll(empty, instance, {
    seal: () => sealer.converter.convertRoot(instance, form),
  });
}

/** What one pass has found. */
class Pass {
  readonly number = ++passes;
  mustRepeat = false;
  /** The values, other than drafts, that it has put in place. */
  placed: Set<object> | undefined;
  /** The new shared nodes, in the order of their ids. */
  linked: Map<object, { id: number; place: Place | undefined }> | undefined;
  refusals: Refusals | undefined;
}

export class Sealer {
  /** Where the value that is being sealed stands, and how deep within its node. */
  place: Place | undefined;
  #depth = 0;
  #pass!: Pass;
  #root!: object;
  #lastId = ROOT;
  #shared: Set<object> | undefined;
  #buffers: SharedBuffers | undefined;
  #converter: Converter | undefined;
  #isTrial = false;

  constructor(
    readonly address: Address,
    /** Absent for an object that is new. A draft of any other graph is copied. */
    private readonly graph?: Graph,
  ) {}

  get names(): Names {
    return Names.of(this.address.home);
  }

  get refusals(): Refusals {
    return (this.#pass.refusals ??= new Refusals(this.address));
  }

  get converter(): Converter {
    return (this.#converter ??= new Converter(this));
  }

  /** The next version of an object after `base`. `root` is what code has had as `this`. */
  sealAll(base: Table, root: object, attributesOf: Pick<Draft, "seal">): Table {
    this.#root = root;
    this.#lastId = lastIdOf(base);
    for (;;) {
      const pass = (this.#pass = new Pass());
      this.place = undefined;
      const attributes = attributesOf.seal(this) as Table;
      const nodes = this.#sealNodes();
      this.place = undefined;
      if (pass.refusals) throw pass.refusals.toError();
      if (this.#buffers?.findShared((buffer) => this.#isHeld(buffer)) || pass.mustRepeat) continue;
      const isTree = !base.hasLinks && !attributes.hasLinks;
      return this.checked(isTree ? attributes : withSharedNodes(base, attributes, nodes ?? []));
    }
  }

  /** Seals a value that code has put under a key of the one being sealed. */
  seal(key: unknown, isProperty: boolean, value: unknown): Stored {
    if (!isObject(value) && typeof value !== "symbol") return value as Stored;
    return this.#under({ parent: this.place, key, isProperty }, value, true);
  }

  /** Seals a part of the value being sealed, which is not to be split from it. */
  sealPart(value: unknown): Stored {
    if (!isObject(value) && typeof value !== "symbol") return value as Stored;
    return this.#under(this.place, value, false);
  }

  /** What an element that was only read has become, through changes made inside it. */
  reseal(cell: Cell): Stored | Absent {
    const { seen, stored, opened, child } = cell;
    if (child) return this.#resealDraft(cell, child);
    if (seen !== "value" || !(stored instanceof Atom)) return stored;
    if (!isObject(opened) || isInterned(opened)) return stored;
    const sealed = this.#under(cell, opened, false);
    return isSameStored(stored, sealed) ? stored : sealed;
  }

  /** An object that is a key is always shared. `holder` is the form of what it is a key of. */
  sealKey(key: unknown, holder: Form): Key {
    if (typeof key === "string") return key;
    if (typeof key === "symbol" && !this.names.nameOf(key)) learnSymbols(holder.prototype);
    if (typeof key === "symbol") return this.seal(key, false, key) as Key;
    if (!isObject(key)) return key as Key;
    (this.#shared ??= new Set()).add(key);
    return this.seal(key, false, key) as Key;
  }

  /** Seals a value that has been given its place. */
  convert(value: object, form?: Form): Stored {
    return this.checked(this.converter.convert(value, form));
  }

  /** Whether a value could be stored. Trying it has no effect on what is. */
  canStore(value: unknown): boolean {
    if (!isObject(value) && typeof value !== "symbol") return true;
    // Within a trial, what is out of sight is no obstacle: it would be left out in its turn.
    if (this.#isTrial) return false;
    const trial = new Sealer(this.address);
    trial.#isTrial = true;
    trial.#root = this.#root;
    trial.#pass = new Pass();
    trial.sealPart(value);
    trial.#sealNodes();
    return !trial.#pass.refusals;
  }

  /** The shared buffer that a view is a window on, if other values have those bytes too. */
  backingOf(view: View): ArrayBufferLike | undefined {
    const isShared = this.graph?.idOf(view.buffer) !== undefined;
    const backing = (this.#buffers ??= new SharedBuffers()).backingOf(view, isShared);
    if (backing) (this.#shared ??= new Set()).add(backing);
    return backing;
  }

  checked<T extends Stored>(stored: T): T {
    if (stored instanceof StoredNode) this.checkSize(stored.weight);
    return stored;
  }

  checkSize(weight: number): void {
    if (weight <= limits.objectSize) return;
    const subject = subjectAt(this.place, this.address);
    const what = `${subject} is larger than ${limits.objectSize / 2 ** 20} MiB`;
    throw limitExceeded(what, "Spread the data over several objects");
  }

  #resealDraft(place: Place, draft: Draft): Stored {
    const outer = this.place;
    this.place = place;
    this.#depth++;
    const stored = draft.isExposed
      ? this.#placeObject(draft.facade, draft, false)
      : this.checked(draft.seal(this));
    this.#depth--;
    this.place = outer;
    return stored;
  }

  #under(place: Place | undefined, value: object | symbol, mayMove: boolean): Stored {
    const outer = this.place;
    this.place = place;
    this.#depth++;
    const stored = this.#place(value, mayMove);
    this.#depth--;
    this.place = outer;
    return stored;
  }

  /** Decides whether a value is stored here, by name, or among the shared nodes. */
  #place(value: object | symbol, mayMove: boolean): Stored {
    if (Handle.is(value)) return this.#checkRef(value);
    if (value instanceof Named) return value;
    if (value === this.#root) return new Link(ROOT);
    const draft = this.#draftOf(value);
    const named = draft ? undefined : this.names.nameOf(value);
    if (named) return named;
    if (typeof value === "symbol") return (this.refusals.addValue(this.place, value), VOID);
    return this.#placeObject(value, draft, mayMove);
  }

  #placeObject(value: object, draft: Draft | undefined, mayMove: boolean): Stored {
    if (this.#converter?.isEncoding(value)) {
      const remedy = "Leave the way back out of what encode gives";
      return (this.refusals.add(this.place, "makes a cycle through encode", remedy), VOID);
    }

    const pass = this.#pass;
    const id = this.graph?.idOf(value) ?? pass.linked?.get(value)?.id;
    if (id !== undefined) return new Link(id);
    const wasPlaced = draft ? draft.pass === pass.number : pass.placed?.has(value);
    const isDeep = mayMove && this.#depth + (draft?.base.depth ?? 0) > DEPTH;
    if ((wasPlaced || isDeep || this.#shared?.has(value)) && !isInterned(value)) {
      (this.#shared ??= new Set()).add(value);
      if (wasPlaced) return ((pass.mustRepeat = true), VOID);
      const linked = (pass.linked ??= new Map());
      linked.set(value, { id: this.#lastId + linked.size + 1, place: this.place });
      return new Link(this.#lastId + linked.size);
    }

    if (draft) draft.pass = pass.number;
    else (pass.placed ??= new Set()).add(value);
    return this.#contentsOf(value, draft);
  }

  /** The shared nodes that are new or have changed. Sealing one may make others. */
  #sealNodes(): Map<number, Stored> | undefined {
    const pass = this.#pass;
    if (!this.graph?.openNodes.length && !pass.linked) return undefined;
    const nodes = new Map<number, Stored>();
    for (const { key, cell, place } of this.graph?.openNodes ?? []) {
      const { stored, opened, child } = cell;
      this.place = place;
      const sealed = this.#contentsOf(exposed(opened) as object, child);
      const isSame = stored instanceof Atom ? isSameStored(stored, sealed) : stored === sealed;
      if (!isSame) nodes.set(key, sealed);
    }
    for (const [value, { id, place }] of pass.linked ?? []) {
      this.place = place;
      nodes.set(id, this.#contentsOf(value, this.#draftOf(value)));
    }
    return nodes;
  }

  #contentsOf(value: object, draft: Draft | undefined): Stored {
    return draft ? this.checked(draft.seal(this)) : this.convert(value);
  }

  #draftOf(value: unknown): Draft | undefined {
    const draft = draftOf(value);
    return draft && draft.graph === this.graph ? draft : undefined;
  }

  #isHeld(value: object): boolean {
    return !!(this.#pass.placed?.has(value) || this.#pass.linked?.has(value));
  }

  #checkRef(ref: Handle): Handle {
    if (Handle.addressOf(ref).home !== this.address.home) {
      const remedy = "Get one from this base with base.ref()";
      this.refusals.add(this.place, "holds a Ref of another object base", remedy);
    }
    return ref;
  }
}
