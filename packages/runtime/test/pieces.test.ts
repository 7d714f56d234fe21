// Large values, written and read a piece at a time, against the same done at once.
import { expect, test } from "vitest";
import { diff, patch } from "../src/durable/delta.js";
import { Decoder, Encoder } from "../src/durable/encoding.js";
import { PIECE } from "../src/durable/pace.js";
import { patchInPieces } from "../src/durable/pieces/decoding.js";
import { PieceEncoder } from "../src/durable/pieces/encoding.js";
import { List } from "../src/values/list.js";
import { ABSENT, Atom, Link, Named } from "../src/values/stored.js";
import { Table } from "../src/values/table.js";

const upTo = (count) => Array.from({ length: count }, (_, n) => n);
const table = (kind, pairs, integrity?) =>
  Table.from(
    kind,
    pairs.map(([key, value]) => ({ key, value })),
    integrity,
  );
const spelled = (value) => {
  const encoder = new Encoder();
  return Buffer.from(encoder.toBytes(encoder.encode(value))).toString("latin1");
};

const AWKWARD = '"\\],[\u0001é書😀\ud800a';
const scalars = [undefined, NaN, -0, 5n, null, AWKWARD, new Link(3), new Named("service", "s")];
const list = List.from(upTo(20_000).map((n) => (n % 7 ? n : n % 2 ? ABSENT : scalars[n % 8])));
const map = table(
  "map",
  upTo(9000).map((n) => [`k${n}`, List.from([n, scalars[n % 8]])]),
);
const root = table("object", [
  ["list", list],
  ["map", map],
  [
    "set",
    table(
      "set",
      upTo(9000).map((n) => [n, true]),
      "frozen",
    ),
  ],
  ["text", AWKWARD.repeat(20_001)],
  ["k".repeat(2 * PIECE), List.from([List.from([list], "sealed"), List.from([])])],
  ["bytes", new Atom("bytes", "A".repeat(3 * PIECE))],
  ["escapes", table("bare", [["a", "\u0001".repeat(PIECE / 2)]], "frozen")],
]);

function finish(work) {
  const amounts = [];
  for (let step = work.next(); ; step = work.next()) {
    if (step.done)
      return {
        value: step.value,
        largest: amounts.reduce((a, b) => Math.max(a, b)),
        steps: amounts.length,
      };
    amounts.push(step.value);
  }
}

const edited = (value, count, edit) => upTo(count).reduce(edit, value);

test.for([
  ["a checkpoint", undefined, root],
  ["a new value", root, root.with("more", map).with("text", list)],
  [
    "many entries",
    root,
    root.with(
      "map",
      edited(map, 8000, (m, n) => (n % 2 ? m.without(`k${n}`) : m.with(`new${n}`, AWKWARD))),
    ),
  ],
  [
    "many items",
    root,
    root.with(
      "list",
      edited(list.range(2, 20_000), 9000, (l, n) => l.with(l.length, n)),
    ),
  ],
  ["a splice", root, root.with("list", List.from(list.slice().toSpliced(5, 9, ...upTo(9000))))],
])("%s is the same in pieces as at once", ([, old, next]) => {
  const encoder = new PieceEncoder();
  const written = finish(encoder.write(diff(old, next, encoder)));
  const bytes = written.value;
  expect(bytes.length).toBeGreaterThan(PIECE);
  const decoder = new Decoder(bytes);
  expect(spelled(patch(old, decoder.json, decoder)) === spelled(next)).toBe(true);

  const plain = new Encoder();
  for (const each of [bytes, plain.toBytes(diff(old, next, plain))]) {
    const read = finish(patchInPieces(old, each, undefined, (names) => names));
    expect(spelled(read.value) === spelled(next)).toBe(true);
    expect(Math.max(written.largest, read.largest)).toBeLessThan(4 * PIECE);
  }
  bytes[bytes.length >> 1] ^= 1;
  expect(() => finish(patchInPieces(old, bytes, undefined, (names) => names))).toThrow(/checksum/);
});

const long = List.from(upTo(200_000)).range(3, 200_000);

test.for([
  ["at the front", () => List.from([-1, ...long.slice()])],
  ["in the middle", () => List.from(long.slice().toSpliced(100_000, 2, -1))],
  ["near the end", () => long.range(0, 199_900).concat(long.slice(199_901))],
])("a small splice %s of a heavy list is applied in pieces", ([where, splice]) => {
  const [old, next] = [long, splice()].map((list) => table("object", [["list", list]]));
  const encoder = new Encoder();
  const bytes = encoder.toBytes(diff(old, next, encoder));
  expect(bytes.length).toBeLessThan(100);
  const read = finish(patchInPieces(old, bytes, undefined, (names) => names));
  expect(spelled(read.value) === spelled(next)).toBe(true);
  expect(read.value.weight).toBe(next.weight);
  expect(read.steps > 100).toBe(where !== "near the end");
});
