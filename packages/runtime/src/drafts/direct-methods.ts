// The commonest methods of arrays and Maps, as compiled code calls them on a draft itself. Any
// other goes through the facade, to the language's own.
import { ABSENT } from "../values/stored.js";
import { CollectionDraft } from "./collection-draft.js";
import { out } from "./direct.js";
import { type Draft, exposed } from "./draft.js";
import { ListDraft } from "./list-draft.js";

type Callable = (...args: unknown[]) => unknown;

/** What the compiler says of the call. */
export interface DirectCall {
  /** Its callback is an arrow that takes the element and the index at most. */
  readonly scans?: boolean;
  /** That element, or else what the call gives, may be a draft. */
  readonly drafts?: boolean;
}

export function directMethod(draft: Draft, key: unknown, call: DirectCall): Callable | undefined {
  if (draft instanceof CollectionDraft) return mapMethod(draft, key, call);
  if (!(draft instanceof ListDraft)) return undefined;
  if (key === "push") return (...items) => push(draft, items);
  const scan = call.scans ? scans.get(key) : undefined;
  return scan && ((visit, ...rest) => scan(new Pass(draft, call), visit as Callable, rest));
}

function mapMethod(map: CollectionDraft, key: unknown, call: DirectCall): Callable | undefined {
  // A facade may have been given methods of its own, as Immer freezes one.
  if (map.base.kind !== "map" || (map.isExposed && Object.hasOwn(map.facade, key as string)))
    return;
  if (key === "get") return (entry) => (call.drafts ? map.lookUp(entry) : out(map.lookUp(entry)));
  if (key === "set" && call.drafts) return (entry, value) => (map.put(entry, value), map);
  if (key === "has") return (entry) => map.has(entry);
  return key === "values" && call.drafts ? () => valuesOf(map) : undefined;
}

function* valuesOf(map: CollectionDraft): Generator<unknown> {
  for (const key of map.keys()) yield map.lookUp(key);
}

function push(list: ListDraft, items: unknown[]): number {
  if (!list.isFree || items.length === 0) return (list.facade as unknown[]).push(...items);
  let { length } = list;
  for (const item of items) list.change("set", length++, item);
  return length;
}

/** A pass over the positions that an array had at its start. */
class Pass {
  readonly length: number;
  index = -1;
  /** The element at `index`, as the callback is to have it. */
  item: unknown = undefined;

  constructor(
    private readonly list: ListDraft,
    private readonly call: DirectCall,
  ) {
    this.length = list.length;
  }

  next(visitsHoles = false): boolean {
    while (++this.index < this.length) {
      const item = this.list.element(this.index);
      const isHole = typeof item === "symbol" && item === ABSENT;
      if (isHole && !visitsHoles) continue;
      this.item = isHole ? undefined : this.call.drafts ? item : exposed(item);
      return true;
    }
    return false;
  }

  /** Goes on to the first element for which `test` gives what is wanted. */
  seek(test: Callable, wanted: boolean, visitsHoles = false): boolean {
    while (this.next(visitsHoles)) if (!!test(this.item, this.index) === wanted) return true;
    return false;
  }
}

const scans = new Map<unknown, (pass: Pass, visit: Callable, rest: unknown[]) => unknown>(
  Object.entries({
    some: (pass: Pass, test: Callable) => pass.seek(test, true),
    every: (pass: Pass, test: Callable) => !pass.seek(test, false),
    find: (pass: Pass, test: Callable) =>
      pass.seek(test, true, true) ? out(pass.item) : undefined,
    findIndex: (pass: Pass, test: Callable) => (pass.seek(test, true, true) ? pass.index : -1),

    forEach(pass: Pass, visit: Callable) {
      while (pass.next()) visit(pass.item, pass.index);
    },

    filter(pass: Pass, test: Callable) {
      const found: unknown[] = [];
      while (pass.seek(test, true)) found.push(exposed(pass.item));
      return found;
    },

    map(pass: Pass, make: Callable) {
      const made = new Array<unknown>(pass.length);
      while (pass.next()) made[pass.index] = make(pass.item, pass.index);
      return made;
    },

    reduce(pass: Pass, add: Callable, rest: unknown[]) {
      if (rest.length === 0 && !pass.next()) return [].reduce(add as never);
      let sum = rest.length > 0 ? rest[0] : exposed(pass.item);
      while (pass.next()) sum = add(sum, pass.item, pass.index);
      return sum;
    },
  }),
);
