// How compiled code reaches attributes and elements without a proxy.
//
//   this.rows[y].total += n     at(get(get($this, "rows"), y), "total").value += n
//   return this.rows            return read($this, "rows")
//
// A holder is a draft or any ordinary value, so the compiler need not know which. It sees to it
// that a draft stays in its own expressions and locals, and is given to all else as its facade.
import { twinOf } from "../classes/compiled.js";
import { ABSENT } from "../values/stored.js";
import { Draft, draftOf } from "./draft.js";
import { InstanceDraft } from "./instance-draft.js";
import { ListDraft } from "./list-draft.js";

type Holder = Record<string, unknown>;

/**
 * The drafts that were last called, and last given away. To find a facade's draft is slow, and
 * these are what a helper's `this` and its parameter mostly are.
 */
let called: Draft | undefined;
let given: Draft | undefined;

export function willCall(receiver: Draft): object {
  return (called = receiver).facade;
}

export function forgetDrafts(): void {
  called = given = undefined;
}

/** The draft behind a facade, and any other value as it is. */
export function draft(value: unknown): unknown {
  if (called?.facade === value && called) return called;
  if (given?.facade === value && given) return given;
  return draftOf(value) ?? value;
}

/** The facade of a draft, and any other value as it is. */
export function out(value: unknown): unknown {
  return value instanceof Draft ? (given = value).facade : value;
}

export function get(holder: unknown, key: unknown): unknown {
  return holder instanceof Draft ? holder.get(key) : (holder as Holder)[key as string];
}

export function read(holder: unknown, key: unknown): unknown {
  return out(get(holder, key));
}

/** A helper method, to be called on the holder's facade. */
export function method(holder: unknown, key: string | symbol): unknown {
  const twin = holder instanceof InstanceDraft ? (called = holder).twinAt(key) : undefined;
  if (twin) return twin;
  const code = read(holder, key) as object;
  return twinOf(code) ?? code;
}

/** What is about to be assigned. The language then does the rest, in its own order. */
export function at(holder: unknown, key: unknown): Element {
  return new Element(holder, key);
}

class Element {
  constructor(
    private readonly holder: unknown,
    private readonly key: unknown,
  ) {}

  get value(): unknown {
    return read(this.holder, this.key);
  }

  set value(value: unknown) {
    const { holder, key } = this;
    if (holder instanceof Draft) holder.set(key, value);
    else (holder as Holder)[key as string] = value;
  }
}

/** What to iterate in a holder's place. With `givesDrafts`, the elements may be drafts too. */
export function each(holder: unknown, givesDrafts = false): unknown {
  return holder instanceof ListDraft ? new Items(holder, givesDrafts) : out(holder);
}

class Items {
  #next = 0;

  constructor(
    private readonly list: ListDraft,
    private readonly givesDrafts: boolean,
  ) {}

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<unknown> {
    const done = this.#next >= this.list.length;
    const item = done ? ABSENT : this.list.element(this.#next++);
    const value = item === ABSENT ? undefined : this.givesDrafts ? item : out(item);
    // One place that makes the result lets V8 do without it.
    return { value, done } as IteratorResult<unknown>;
  }
}
