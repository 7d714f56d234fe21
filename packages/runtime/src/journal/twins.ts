import { draftOf } from "../drafts/draft.js";
import { isObject } from "../values/stored.js";
import type { Capture } from "./capture.js";
import { Closure } from "./closure.js";
import { blank, contentsOf, fill, holds } from "./contents.js";

/**
 * Pairs the objects that a step met in an earlier run with their counterparts in this one. The
 * pairing is one to one, so inputs match only if they are also aliased alike.
 */
export class Twins {
  readonly #twins = new Map<object, object>();
  readonly #taken = new Set<object>();
  /** Objects of the outside world, the same in both runs. Their contents are its business. */
  readonly #ambient = new Set<object>();

  of(old: object): object | undefined {
    return this.#twins.get(old);
  }

  /** Whether `values` are now what `olds` were when they were captured. */
  match(
    olds: readonly unknown[],
    values: readonly unknown[],
    capture: Capture | undefined,
    isAmbient?: (object: object) => boolean,
  ): boolean {
    const compared = new Set<object>();
    const queue = [[olds, values] as const];
    for (const [before, now] of queue) {
      if (before.length !== now.length) return false;
      for (let at = 0; at < before.length; at++) {
        const [old, value] = [before[at], now[at]];
        const contents = isObject(old) ? capture?.contents.get(old) : undefined;
        if (!isObject(old) || !isObject(value) || (!contents && !draftOf(old))) {
          if (!Object.is(old, value)) return false;
        } else if (old === value && (this.#ambient.has(old) || isAmbient?.(old)))
          this.#ambient.add(old);
        else if (!this.#pair(old, value)) return false;
        else if (contents && !compared.has(old)) {
          compared.add(old);
          const current = contentsOf(value);
          if (!current) return false;
          queue.push([contents, current]);
        }
      }
    }
    return true;
  }

  /** Whether every captured object that has a twin is matched by it now. */
  agree(capture: Capture | undefined): boolean {
    const olds = [...(capture?.contents.keys() ?? [])].filter((old) => this.#twins.has(old));
    return this.match(
      olds,
      olds.map((old) => this.of(old)),
      capture,
    );
  }

  /**
   * Repeats a step's changes on the twins, and gives its other values as they were when captured.
   * An object that is still so keeps its identity, and is passed to `reuse`; any other is copied.
   */
  restore(
    values: readonly unknown[],
    changed: readonly object[],
    capture: Capture | undefined,
    reuse: (object: object) => void,
  ): unknown[] {
    if (!capture) return [...values];
    const patched = changed.filter((old) => this.#twins.has(old));
    const roots = [...values, ...patched.flatMap((old) => capture.contents.get(old) ?? [])];
    const [reached, outdated] = this.#survey(roots, capture);
    for (const old of reached) {
      const twin = outdated.has(old) ? blank(old, capture.contents.get(old) ?? []) : old;
      if (twin === old) reuse(old);
      this.#twins.set(old, twin);
      this.#taken.add(twin);
    }
    const translate = (value: unknown): unknown => (isObject(value) && this.of(value)) || value;
    for (const old of [...outdated, ...patched]) {
      fill(this.of(old) as object, capture.contents.get(old)?.map(translate) ?? []);
    }
    return values.map(translate);
  }

  /** Makes each object of the earlier run hold what its twin holds now. */
  updateOriginals(): void {
    const originals = new Map<unknown, object>([...this.#twins].map(([old, twin]) => [twin, old]));
    for (const [old, twin] of this.#twins) {
      const contents = old === twin || draftOf(old) ? undefined : contentsOf(twin);
      if (contents)
        fill(
          old,
          contents.map((value) => originals.get(value) ?? value),
        );
    }
  }

  /** The captured objects without a twin that values lead to, and those that cannot be reused. */
  #survey(roots: readonly unknown[], capture: Capture): [Iterable<object>, Set<object>] {
    const holders = new Map<object, object[]>();
    const outdated = new Set<object>();
    const reach = (value: unknown, holder?: object): void => {
      if (!isObject(value) || this.#ambient.has(value)) return;
      const twin = this.of(value);
      if (twin && twin !== value && holder) outdated.add(holder);
      if (twin || !capture.contents.has(value)) return;
      if (!holders.has(value)) holders.set(value, []);
      if (holder) holders.get(value)?.push(holder);
    };
    for (const root of roots) reach(root);
    for (const object of holders.keys()) {
      const contents = capture.contents.get(object) ?? [];
      if (!holds(object, contents)) outdated.add(object);
      for (const value of contents) reach(value, object);
    }
    for (const object of outdated)
      for (const holder of holders.get(object) ?? []) outdated.add(holder);
    return [holders.keys(), outdated];
  }

  #pair(old: object, value: object): boolean {
    const twin = this.of(old);
    if (twin) return twin === value;
    if (this.#taken.has(value) || !areAlike(old, value)) return false;
    this.#twins.set(old, value);
    this.#taken.add(value);
    return true;
  }
}

function areAlike(old: object, value: object): boolean {
  const [a, b] = [draftOf(old), draftOf(value)];
  if (a || b) return !!a && !!b && a.isLike(b);
  if (typeof old === "function") return Closure.of(old)?.site === Closure.of(value)?.site;
  return Object.getPrototypeOf(old) === Object.getPrototypeOf(value);
}
