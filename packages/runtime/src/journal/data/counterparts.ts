import { prototypeOf } from "../../classes/realms.js";
import { draftOf } from "../../drafts/draft.js";
import { restrict } from "../../values/integrity.js";
import { isObject } from "../../values/stored.js";
import { homeOf } from "../callees.js";
import { Closure } from "../closure.js";
import { isService } from "../outside/services.js";
import { blank, type Contents, contentsOf, fill, holds, isSameContents } from "./contents.js";
import { sourceOf } from "./instances.js";
import type { Snapshot } from "./snapshot.js";

/** What `restore` needs to know of the run that it gives values to. */
export interface Recipient {
  /** Whether an object is to be handed out as it is now, and not as it was. */
  shares(object: object): boolean;
  /** An object of an earlier run is handed to this one. */
  reuse(object: object): void;
  willChange(object: object): void;
  /** Runs code of the program's as no part of the run. */
  apart<T>(action: () => T): T;
}

/**
 * Pairs the objects that a step met in an earlier run with their counterparts in this one. The
 * pairing is one to one, so inputs match only if they are also aliased alike.
 */
export class Counterparts {
  /** The opaque objects that were met in the place of others of their kind. */
  readonly renewed: object[] = [];
  readonly #pairs = new Map<object, object>();
  readonly #taken = new Set<object>();
  /** Objects of the outside world, the same in both runs. Their contents are its business. */
  readonly #external = new Set<object>();
  readonly #translate = this.#counterpartOr.bind(this);

  /** Without `opensClosures`, closures are alike if they come from one place in the source. */
  constructor(private readonly opensClosures = true) {}

  of(old: object): object | undefined {
    return this.#pairs.get(old);
  }

  /** Whether `values` are now what `olds` were in the snapshot, and no object was `renewed`. */
  match(...args: Parameters<Counterparts["resemble"]>): boolean {
    return this.resemble(...args) && this.renewed.length === 0;
  }

  /** Whether `values` hold the data that `olds` held. */
  resemble(
    olds: readonly unknown[],
    values: readonly unknown[],
    snapshot: Snapshot | undefined,
    isExternal?: (object: object) => boolean,
  ): boolean {
    const compared = new Set<object>();
    const queue = [[olds, values] as const];
    for (const [before, now] of queue) {
      if (before.length !== now.length) return false;
      for (let at = 0; at < before.length; at++) {
        const [old, value] = [before[at], now[at]];
        if (!isObject(old) || !isObject(value)) {
          if (!Object.is(old, value)) return false;
          continue;
        }
        const isSkipped = !this.opensClosures && typeof old === "function";
        const contents = isSkipped ? undefined : snapshot?.contents.get(old);
        if (!contents && !draftOf(old) && !Closure.of(old)) {
          if (old === value) continue;
          if (!isRenewal(old, value)) return false;
          this.renewed.push(value);
        } else if (old === value && this.#isExternal(old, isExternal)) this.#external.add(old);
        else if (!this.#pair(old, value)) return false;
        else if (contents && !compared.has(old)) {
          compared.add(old);
          const current = contentsOf(value);
          if (!current || !snapshot?.hasIntegrity(old, value)) return false;
          queue.push([contents, current]);
        }
      }
    }
    return true;
  }

  /** Whether every object in a snapshot that has a counterpart is matched by it now. */
  agree(snapshot: Snapshot | undefined, isExternal: (object: object) => boolean): boolean {
    const olds = [...(snapshot?.contents.keys() ?? [])].filter((old) => this.#pairs.has(old));
    const values = olds.map((old) => this.of(old));
    return this.match(olds, values, snapshot, isExternal);
  }

  /** Whether an object's counterpart holds these values, or their counterparts. */
  holds(old: object, contents: Contents): boolean {
    const counterpart = this.of(old);
    return !!counterpart && holds(counterpart, contents.map(this.#translate));
  }

  /**
   * Repeats a step's changes on the counterparts, and gives its other values as they were in the
   * snapshot. An object that is still so keeps its identity, and any other is copied.
   */
  restore(
    values: readonly unknown[],
    changed: readonly object[],
    snapshot: Snapshot | undefined,
    recipient: Recipient,
  ): unknown[] {
    if (!snapshot) return [...values];
    const patched = changed.filter((old) => this.#pairs.has(old));
    const roots = [...values, ...patched.flatMap((old) => snapshot.contents.get(old) ?? [])];
    const [reached, outdated] = this.#survey(roots, snapshot, recipient);
    // A bound method is made from the counterpart of its receiver.
    const isCode = (object: object): number => Number(typeof object === "function");
    for (const old of [...reached].sort((a, b) => isCode(a) - isCode(b))) {
      const contents = snapshot.contents.get(old) ?? [];
      const makeCopy = (): object =>
        blank(old, isCode(old) ? contents.map(this.#translate) : contents);
      const counterpart = outdated.has(old) ? recipient.apart(makeCopy) : old;
      if (counterpart === old) recipient.reuse(old);
      this.#pairs.set(old, counterpart);
      this.#taken.add(counterpart);
    }
    for (const old of patched) recipient.willChange(this.of(old) as object);
    for (const old of [...outdated, ...patched]) {
      fill(this.of(old) as object, snapshot.contents.get(old)?.map(this.#translate) ?? []);
    }
    return values.map(this.#translate);
  }

  /** Freezes or seals each counterpart whose original was so in the snapshot. */
  restrictLike(snapshot: Snapshot | undefined): void {
    for (const [old, integrity] of snapshot?.restricted ?? []) {
      const counterpart = this.of(old);
      if (counterpart) restrict(counterpart, integrity);
    }
  }

  /** Makes each object of the earlier run hold what its counterpart holds now. */
  updateOriginals(): void {
    const originals = new Map<unknown, object>([...this.#pairs].map(([old, now]) => [now, old]));
    for (const [old, now] of this.#pairs) {
      const contents = old === now || draftOf(old) ? undefined : contentsOf(now);
      const translated = contents?.map((value) => originals.get(value) ?? value);
      if (translated) fill(old, translated);
    }
  }

  #counterpartOr(value: unknown): unknown {
    return (isObject(value) && this.of(value)) || value;
  }

  #isExternal(object: object, test?: (object: object) => boolean): boolean {
    return this.#external.has(object) || isService(object) || (test?.(object) ?? false);
  }

  /** The objects without a counterpart that values lead to, and those that cannot be reused. */
  #survey(
    roots: readonly unknown[],
    snapshot: Snapshot,
    recipient: Recipient,
  ): [Iterable<object>, Set<object>] {
    const holders = new Map<object, object[]>();
    const outdated = new Set<object>();
    const reach = (value: unknown, holder?: object): void => {
      if (!isObject(value) || this.#isExternal(value)) return;
      const counterpart = this.of(value);
      if (counterpart && counterpart !== value && holder) outdated.add(holder);
      if (counterpart || !snapshot.contents.has(value)) return;
      if (!holders.has(value)) holders.set(value, []);
      if (holder) holders.get(value)?.push(holder);
    };
    for (const root of roots) reach(root);
    for (const object of holders.keys()) {
      const contents = snapshot.contents.get(object) ?? [];
      const isAsItWas = holds(object, contents) && snapshot.hasIntegrity(object, object);
      if (!isAsItWas && !recipient.shares(object)) outdated.add(object);
      for (const value of contents) reach(value, object);
    }
    for (const object of outdated)
      for (const holder of holders.get(object) ?? []) outdated.add(holder);
    return [holders.keys(), outdated];
  }

  #pair(old: object, value: object): boolean {
    const counterpart = this.of(old);
    if (counterpart) return counterpart === value;
    if (this.#taken.has(value) || !areAlike(old, value)) return false;
    this.#pairs.set(old, value);
    this.#taken.add(value);
    return true;
  }
}

function areAlike(old: object, value: object): boolean {
  const [a, b] = [draftOf(old), draftOf(value)];
  if (a || b) return !!a && !!b && a.isLike(b);
  if (typeof old === "function") {
    const haveSameProperties = isSameContents(
      Object.entries(old).flat(),
      Object.entries(value).flat(),
    );
    return Closure.of(old)?.site === Closure.of(value)?.site && haveSameProperties;
  }
  return prototypeOf(old) === prototypeOf(value);
}

/** Whether one opaque object may be the other made again, as opposed to another thing. */
function isRenewal(old: object, value: object): boolean {
  const isNamed = isService(old) || isService(value) || homeOf(old) || draftOf(value);
  return !isNamed && areAlike(old, value) && sourceOf(old) === sourceOf(value);
}
