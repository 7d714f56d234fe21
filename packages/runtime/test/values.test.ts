// The persistent structures against native ones, over a tree of versions that branches at random.
import fc from "fast-check";
import { expect, test } from "vitest";
import { diff, patch } from "../src/durable/delta.js";
import { Decoder, Encoder } from "../src/durable/encoding.js";
import { List } from "../src/values/list.js";
import { Table } from "../src/values/table.js";
import { thaw } from "../src/values/thaw.js";

const upTo = (count) => Array.from({ length: count }, (_, n) => n);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(5), fc.nat(), fc.nat(99)), {
  maxLength: 120,
  size: "max",
});
const sizes = fc.constantFrom(0, 7, 30, 1020);
const settings = { seed: 1, numRuns: 20 };
const plain = (stored) => JSON.stringify([...thaw(stored)]);
const delta = (old, next) => diff(old, next, new Encoder());

/** Applies a delta, or a whole value, as it comes back from its bytes. */
function apply(old, json) {
  const decoder = new Decoder(new Encoder().toBytes(json));
  return patch(old, decoder.json, decoder);
}

/** Applies each edit to the newest version or, now and then, to an older one. */
function checkVersions(first, steps, edit) {
  const versions = [first];
  for (const [branch, ...step] of steps) {
    versions.push(edit(versions.at(branch % 5 ? -1 : branch % versions.length), ...step));
  }
  for (const [number, [stored, model]] of versions.entries()) {
    expect(plain(stored)).toBe(JSON.stringify([...model]));
    const copy = apply(undefined, new Encoder().encode(stored));
    expect(stored.weight).toBe(copy.weight);
    const [other] = versions[(number * 7) % versions.length];
    expect(plain(apply(copy, delta(stored, other)))).toBe(plain(other));
  }
  return versions;
}

test("every version of a table is the Map that it should be, and deltas lead between any two", () => {
  const property = fc.property(sizes, edits, (size, steps) => {
    const table = Table.from(
      "map",
      upTo(size).map((key) => ({ key, value: key })),
    );
    const first = [table, new Map(upTo(size).map((key) => [key, key]))];
    const versions = checkVersions(first, steps, ([stored, old], kind, at, value) => {
      const [key, model] = [at % 40, new Map(old)];
      if (kind < 3) return [stored.with(key, value), model.set(key, value)];
      model.delete(key);
      return [stored.without(key), model];
    });
    for (const [stored, model] of versions) {
      const found = upTo(40)
        .map((key) => stored.get(key))
        .filter(Number.isFinite);
      expect([found, stored.size]).toEqual([
        upTo(40).flatMap((key) => model.get(key) ?? []),
        model.size,
      ]);
    }
  });
  fc.assert(property, settings);
});

test("every version of a list is the array that it should be, and deltas lead between any two", () => {
  const property = fc.property(sizes, edits, (size, steps) => {
    checkVersions([List.from(upTo(size)), upTo(size)], steps, ([stored, old], kind, at, value) => {
      const model = [...old];
      if (kind < 4 || old.length === 0) {
        const index = kind < 2 ? old.length : at % (old.length + 1);
        model[index] = value;
        return [stored.with(index, value), model];
      }
      const [from, to] = kind === 4 ? [1, old.length] : [0, old.length - 1 + (at % 3)];
      return [stored.range(from, to), upTo(to - from).map((index) => old[from + index])];
    });
  });
  fc.assert(property, settings);
});

test("the delta for one element of a large collection is a few bytes", () => {
  const table = Table.from(
    "map",
    upTo(100_000).map((key) => ({ key, value: key })),
  );
  const list = List.from(upTo(100_000));
  const spliced = List.from(upTo(100_000).toSpliced(500, 1));
  expect(delta(table, table.with(5, 0).without(9))).toEqual(["T", [9], [5, 0]]);
  expect(delta(list, list.range(1, 100_000).with(99_999, "last"))).toEqual([
    "L",
    1,
    99_999,
    [99_999, "last"],
  ]);
  expect(delta(list, spliced)).toEqual(["S", 500, 1, []]);
});
