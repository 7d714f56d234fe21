// The files in ./format-1 were written by release 0.1.0. Never write them again: every later
// release must open them as they are.

import { idOf } from "reknit";
import { expect, test } from "vitest";
import { openOn } from "./bases.js";
import { restore } from "./format-1.js";
import { Box, Counter } from "./programs/dist/box.js";
import { Third } from "./programs/dist/releases.js";
import { everyKindOfValue, exactly } from "./values.js";

test.for(Object.keys(restore))("reads and writes a %s database of format 1", async (engine) => {
  const database = await restore[engine]();
  const base = await openOn(database);
  const counter = base.ref(Counter, "it's 100% 書");
  expect((await base.list(Box)).map(idOf)).toEqual(["large", "values"]);

  const values = base.ref(Box, "values");
  expect(exactly((await base.read(values)).value)).toBe(exactly(everyKindOfValue(counter)));
  expect(await values.swapSecret("new")).toBe("kept");

  // This one is a checkpoint and a delta of each kind.
  const span = (from, to) => Array.from({ length: to - from }, (_, n) => from + n);
  const large = {
    list: [...span(1, 101), "spliced", ...span(103, 200), "pushed"],
    map: new Map([...span(1, 200).map((n) => [n, n]), [0, "last"]]),
    set: new Set([1, 2, 3, 4]),
  };
  await base.ref(Box, "large").edit(({ set }) => void set.add(4));
  const other = await openOn(database);
  expect(exactly((await other.read(other.ref(Box, "large"))).value)).toBe(exactly(large));

  expect(await base.transaction(() => counter.add(100), { key: "paid" })).toBe(7);
  expect(await counter.add(1)).toBe(8);
  expect(await base.read(base.ref(Third, "p"))).toMatchObject({ family: "Lovelace" });
});
