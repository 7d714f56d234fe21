// How compiled code reaches attributes and elements without a proxy.
//
//   this.rows[y].total += n     at(get(get($this, "rows"), y), "total").value += n
//   return this.rows            return read($this, "rows")
//
// A holder is a draft or any ordinary value, so the compiler need not know which. It sees to it
// that a draft stays in its own expressions and locals, and is given to all else as its facade.
import { twinOf } from "../classes/compiled.js";
import { draftOf, type Holder, isHolder } from "./draft.js";
import { InstanceDraft } from "./instance-draft.js";
import { ListDraft } from "./list-draft.js";

type Properties = Record<string, unknown>;

/**
 * The drafts that were last called, and last given away. To find a facade's draft is slow, and
 * these are what a helper's `this` and its parameter mostly are.
 */
let called: InstanceDraft | undefined;
let given: Holder | undefined;

export function willCall(receiver: InstanceDraft): object {
  return (called = receiver).facade;
}

export function give(holder: Holder): object {
  return (given = holder).facade;
}

export function forgetDrafts(): void {
  called = given = undefined;
}

/** The draft behind a facade, and any other value as it is. */
export function draft(value: unknown): unknown {
  if (called && called.facade === value) return called;
  if (given && given.facade === value) return given;
  return draftOf(value) ?? value;
}

/** The facade of a draft, and any other value as it is. */
export function out(value: unknown): unknown {
  return isHolder(value) ? give(value.draft) : value;
}

export function get(holder: unknown, key: unknown): unknown {
  if (called !== undefined && holder === called) return called.get(key);
  return isHolder(holder) ? holder.get(key) : (holder as Properties)[key as string];
}

export function read(holder: unknown, key: unknown): unknown {
  const value = get(holder, key);
  return typeof value === "object" ? out(value) : value;
}

/** A helper method, to be called on the holder's facade. */
export function method(holder: unknown, key: string | symbol): unknown {
  if (holder !== called && holder instanceof InstanceDraft) called = holder;
  return (holder === called && called?.twinAt(key)) || methodOf(holder, key);
}

function methodOf(holder: unknown, key: string | symbol): unknown {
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
    if (isHolder(holder)) holder.set(key, value);
    else (holder as Properties)[key as string] = value;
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
    const item = done ? undefined : this.list.item(this.#next++);
    const value = this.givesDrafts ? item : out(item);
    // One place that makes the result lets V8 do without it.
    return { value, done } as IteratorResult<unknown>;
  }
}
