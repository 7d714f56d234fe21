// Reads a large checkpoint or delta a piece at a time. So too a small delta to a heavy value, as a
// splice may move all of that. The rest goes to `patch`.
import { crc32 } from "node:zlib";
import type { Integrity } from "../../values/integrity.js";
import { type Item, List } from "../../values/list.js";
import { Atom, type Key, type Named, type Stored, weightOf } from "../../values/stored.js";
import { Table } from "../../values/table.js";
import { misfit, patch } from "../delta.js";
import {
  bufferOf,
  checkSum,
  Decoder,
  type Json,
  kinds,
  malformed,
  type RefMaker,
} from "../encoding.js";
import { HEAVY, PIECE, type Work } from "../pace.js";
import { LongArray, Outline, type Part } from "./outline.js";

/** Adding an item to a large table or list takes about as long as parsing this many bytes. */
const ITEM = 16;
/** The items that are added to a list at a time. */
const RUN = 1024;

export function* patchInPieces(
  old: Item,
  data: Uint8Array,
  makeRef: RefMaker,
  respell: (names: Named[]) => Named[],
): Work<Item> {
  if (data.length <= PIECE) {
    yield data.length;
    const decoder = new Decoder(data, makeRef, respell);
    return yield* new Patcher(decoder).patch(old, decoder.json);
  }
  const bytes = bufferOf(data);
  let sum = 0;
  for (let at = 4; at < bytes.length; at += PIECE) {
    sum = crc32(bytes.subarray(at, at + PIECE), sum);
    yield PIECE / 16;
  }
  checkSum(bytes, sum);
  const json = yield* new Outline(bytes.subarray(4)).array();
  const [tag, names = [], wrapped = null] = json;
  const decoder = new Decoder(["K", tag === "K" ? whole(names) : [], null], makeRef, respell);
  return yield* new Patcher(decoder).patch(old, tag === "K" ? wrapped : json);
}

class Patcher {
  constructor(private readonly decoder: Decoder) {}

  *patch(old: Item, delta: Part, integrity?: Integrity): Work<Item> {
    if (!(delta instanceof LongArray || (Array.isArray(delta) && weightOf(old) > HEAVY))) {
      return integrity ? this.decoder.decode(delta, integrity) : patch(old, delta, this.decoder);
    }
    const parts = delta[Symbol.iterator]();
    const next = (): Part => parts.next().value ?? null;
    const tag = next() as string;
    const kind = kinds.get(tag);
    if (kind)
      return yield* this.#fill(
        Table.from(kind, [], integrity),
        parts,
        kind === "set" ? "keys" : "values",
      );
    if (tag === "a") return yield* this.#append(List.from([], integrity), parts);

    const [first, second] = [next(), next()];
    if (tag === "f") return yield* this.patch(undefined, second, first as Integrity);
    if (tag === "x")
      return new Atom(first as string, (yield* this.patch(undefined, second)) as Stored);
    if (tag === "T") {
      let table = old instanceof Table ? old : misfit();
      for (const key of itemsOf(first)) {
        table = table.without(this.#key(key));
        yield ITEM;
      }
      return yield* this.#fill(table, itemsOf(second), "deltas");
    }
    if (tag !== "L" && tag !== "S") return this.decoder.decode(whole(delta));

    let list = old instanceof List ? old : misfit();
    const [start, count, changes] = [first as number, second as number, itemsOf(next())];
    if (tag === "S") {
      const isNearEnd = list.length - start <= RUN;
      const empty = List.from([], list.integrity);
      const head = isNearEnd ? list.range(0, start) : yield* copy(empty, list, 0, start);
      return yield* copy(yield* this.#append(head, changes), list, start + count, list.length);
    }
    list = list.range(start, start + count);
    for (const index of changes as Iterable<number>) {
      list = list.with(index, yield* this.patch(list.get(index), changes.next().value ?? null));
      yield ITEM;
    }
    return list;
  }

  *#fill(
    table: Table,
    parts: IterableIterator<Part>,
    holding: "keys" | "values" | "deltas",
  ): Work<Table> {
    for (const part of parts) {
      const key = this.#key(part);
      const delta: Part = holding === "keys" || parts.next().value;
      const old = holding === "deltas" ? table.get(key) : undefined;
      const value = isArray(delta) ? yield* this.patch(old, delta) : delta;
      table = table.with(key, value as Stored);
      yield costOf(key) + costOf(value);
    }
    return table;
  }

  *#append(list: List, parts: Iterable<Part>): Work<List> {
    let [run, cost]: [Item[], number] = [[], 0];
    for (const part of parts) {
      const item = isArray(part) ? yield* this.patch(undefined, part) : part;
      run.push(item);
      if ((cost += costOf(item)) < PIECE) continue;
      list = list.concat(run);
      yield cost;
      [run, cost] = [[], 0];
    }
    yield cost;
    return list.concat(run);
  }

  #key(part: Part): Key {
    return this.decoder.decodeKey(whole(part));
  }
}

function* copy(to: List, from: List, start: number, end: number): Work<List> {
  for (let index = start; index < end; index += RUN) {
    to = to.concat(from.slice(index, Math.min(index + RUN, end)));
    yield RUN * 4;
  }
  return to;
}

function costOf(item: Item): number {
  return ITEM + Math.min(weightOf(item), PIECE);
}

function isArray(part: Part): part is Json[] | LongArray {
  return typeof part === "object" && part !== null;
}

function itemsOf(part: Part): IterableIterator<Part> {
  return isArray(part) ? part[Symbol.iterator]() : malformed("a delta lacks its changes");
}

function whole(part: Part): Json {
  return part instanceof LongArray ? [...part].map(whole) : part;
}
