import { inspect } from "node:util";
import { Money } from "./programs/dist/box.js";

/** The format-1 fixtures hold these values. Put new ones elsewhere. */
export function everyKindOfValue(ref: unknown) {
  return {
    scalars: [undefined, null, true, false, 0, -0, NaN, Infinity, -Infinity, 0.1, 5e-324, 1e21],
    bigints: [0n, -(2n ** 100n)],
    strings: ["", "\0", "\ud800", "\udc00\ud800", "\u2028", `'"\\%_`, "😀 書 عربي"],
    holes: Object.assign(new Array(4), { 1: undefined, 2: 1 }),
    likeTags: [["u"], ["T", [], []], ["r", "Box", "b"]],
    order: { z: 1, a: 2, 10: 3, 2: 4, "": 5, ["__proto__"]: 6, constructor: undefined },
    bare: Object.assign(Object.create(null), { a: 1 }),
    map: new Map<unknown, unknown>([
      ["b", 1],
      [1, {}],
      ["1", []],
      [NaN, 2],
      [1n, 3],
      [ref, 4],
      [undefined, 5],
    ]),
    set: new Set(["b", "a", null, NaN, ref]),
    objectKeys: [new Map([[{ a: 1 }, 1]]), new Set([[1], [1]])],
    dates: [new Date(0), new Date(-8.64e15), new Date(NaN)],
    bytes: [new Uint8Array(), Uint8Array.of(0, 255, 1), Buffer.from("buffer")],
    money: new Money(1999n, "EUR"),
    ref,
  };
}

/** Unlike `toEqual`, this text shows order, holes and prototypes. */
export function exactly(value: unknown): string {
  return inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null });
}
