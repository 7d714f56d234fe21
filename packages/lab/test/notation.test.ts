import { expect, test } from "vitest";
import { check, InputError } from "../src/index.js";

const lostUpdate = "r1(X); r2(X); w1(X); w2(X); c1; c2";

test.each([
  "R1[X]R2[X]W1[X]W2[X]C1C2",
  "S1: r1 (X); r2 (X);\r\n w1 (X); w2 (X); c1; c2;\r\n",
  "Schedule A: r1(X), r2(x), w1(x, 5), w2(X, f(X) + 1), c1, c2.",
  "Sa′ = b1 r₁(X) → r_2(X) -> w_{1}(X) w2[X=7] e1 c1 c2",
  "# two clerks\nread1(X) read2(X) // both see the same\nwrite1(X) write2(X) commit1 Commit T2",
  "T1:R(X), T2:R(X), T1:W(X), T2:W(X), T1:Commit T2:Commit",
  "{r1( X ), r2(X), w1(X, 'a'), w2(X, true), c1, c2}",
  `\uFEFF${lostUpdate.replaceAll(" ", "\u00A0")}`,
])("reads %j", (text) => {
  expect(check(text)).toEqual(check(lostUpdate));
});

test.each(["", "\uFEFF"])("reads UTF-8 and UTF-16 (mark: %j)", (mark) => {
  const text = mark + lostUpdate;
  const little = Buffer.from(text, "utf16le");
  for (const bytes of [Buffer.from(text), little, Buffer.from(little).swap16()]) {
    expect(check(bytes)).toEqual(check(lostUpdate));
  }
});

test.each([
  ["w1[x1] r2[x0]", "multiversion"],
  ["w1[x_1] r2[x_{0}]", "multiversion"],
  ["w1[x₁] r2[x₁]", "multiversion"],
  ["w1(X) r2(X0)", "multiversion"],
  ["w1(A7) r2(A7@0)", "multiversion"],
  ["w1(X) r2(X:T1)", "multiversion"],
  ["r1(A1) w2(A1)", "schedule"],
  ["r1(x1) w1(x1) r2(x2) w2(x2)", "schedule"],
  ["w1(x1) w2(x2)", "schedule"],
])("takes %s as a %s", (text, format) => {
  expect(check(text).format).toBe(format);
});

test.each([
  ["", 1, 1, /expected an operation/],
  ["r1(X);\r\n  q2(X)", 2, 3, /found "q2\(X\)"/],
  ["r1(X)\rw(X)", 2, 2, /transaction number/],
  ["r1(X) w2(X", 1, 9, /matching brackets/],
  ["r1(X] w2(X)", 1, 3, /matching brackets/],
  ["r1(X w2(X))", 1, 3, /expected an item/],
  ["r1()", 1, 3, /expected an item/],
  ["r1(X, Y)", 1, 3, /an item or a value/],
  ["r1(X) c1 w1(X)", 1, 10, /T1 has already committed/],
  ["a1 c1", 1, 4, /T1 has already aborted/],
  ["r1(X) b1", 1, 7, /already begun/],
  ["r1[x0] w1[x1] r2[x3]", 1, 15, /from T3, which has not written it/],
  ["w1(X@2)", 1, 1, /its writer's number/],
  ["S1: r1(X)\nS2: r1(X)", 2, 1, /second schedule/],
  [Buffer.from("r1(X)\nw2(\xe9)", "latin1"), 2, 4, /not valid UTF-8/],
])("rejects %j at its line and column", (text, line, column, message) => {
  const error = { line, column, message: expect.stringMatching(message) };
  expect(() => check(text)).toThrow(InputError);
  expect(() => check(text)).toThrow(expect.objectContaining(error));
});
