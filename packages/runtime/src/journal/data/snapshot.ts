import { type Draft, draftOf } from "../../drafts/draft.js";
import { type Integrity, integrityOf } from "../../values/integrity.js";
import { isObject } from "../../values/stored.js";
import { homeOf } from "../callees.js";
import { Closure } from "../closure.js";
import { type Contents, contentsOf, isBytes } from "./contents.js";

/** What the journal may still spend, in bytes. It is overdrawn when `left` is negative. */
export interface Allowance {
  left: number;
}

/** Whether to leave an object opaque, although it has these contents. */
export type Exclusion = (object: object, contents: Contents) => boolean;

/** The contents, at one moment, of all the local data that some values lead to. */
export class Snapshot {
  readonly contents = new Map<object, Contents>();
  readonly opaques = new Set<object>();
  /** Only those that were opened have contents, which are their variables. */
  readonly closures = new Set<Closure>();
  /** A draft's contents are not taken: the trace tells which of them matter. */
  readonly drafts = new Set<Draft>();
  readonly bytes: object[] = [];
  /** The objects that were frozen, sealed or closed to new keys. */
  restricted: Map<object, Integrity> | undefined = undefined;

  constructor(private readonly allowance: Allowance) {}

  /** Adds values. Of a closure among them it takes only the identity. */
  add(values: readonly unknown[], isExcluded?: Exclusion): this {
    return this.#walk(values, false, isExcluded);
  }

  /** Adds values, with the variables of every closure that they lead to. */
  open(values: readonly unknown[], isExcluded?: Exclusion): this {
    return this.#walk(values, true, isExcluded);
  }

  has(object: object): boolean {
    const draft = draftOf(object);
    return draft ? this.drafts.has(draft) : this.contents.has(object) || this.opaques.has(object);
  }

  /** Whether `value` is now as frozen, or as open, as `old` was. */
  hasIntegrity(old: object, value: object): boolean {
    return integrityOf(value) === (this.restricted?.get(old) ?? "open");
  }

  #walk(values: readonly unknown[], opensClosures: boolean, isExcluded?: Exclusion): this {
    const queue = values.filter(isObject);
    // What `add` has passed over may hold a closure that is to be opened now.
    const revisited = opensClosures && this.closures.size > 0 ? new Set<object>() : undefined;
    for (let object; this.allowance.left >= 0 && (object = queue.pop());) {
      let contents = this.contents.get(object);
      if (contents && (!revisited || revisited.has(object))) continue;
      revisited?.add(object);
      contents ??= this.#take(object, opensClosures, isExcluded);
      if (contents) for (const value of contents) if (isObject(value)) queue.push(value);
    }
    return this;
  }

  #take(object: object, opensClosures: boolean, isExcluded?: Exclusion): Contents | undefined {
    // A `Ref` or a base has no state of its own: what is done with it is part of the transaction.
    if (homeOf(object)) return undefined;
    const draft = draftOf(object);
    if (draft) return void this.drafts.add(draft);
    const closure = Closure.of(object);
    if (closure) this.closures.add(closure);
    if (closure && !opensClosures) return undefined;

    const contents = contentsOf(object);
    if (!contents || isExcluded?.(object, contents)) return void this.opaques.add(object);
    this.contents.set(object, contents);
    this.allowance.left -= 100 + costOf(contents);
    if (!Object.isExtensible(object))
      (this.restricted ??= new Map()).set(object, integrityOf(object));
    if (isBytes(object)) this.bytes.push(object);
    return contents;
  }
}

export function costOf(values: readonly unknown[]): number {
  let cost = 8 * values.length;
  for (const value of values) if (typeof value === "string") cost += value.length;
  return cost;
}
