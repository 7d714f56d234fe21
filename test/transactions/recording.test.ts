import { open } from "reknit";
import { check } from "reknit/lab";
import { expect, test } from "vitest";
import { load } from "../support/compile.js";

async function recorded() {
  const { Seat } = await load(`
    import { versioned } from "reknit";
    @versioned({ name: "hall/Seat" })
    export class Seat {}`);
  const records = [];
  const base = await open({ record: (record) => records.push(JSON.parse(JSON.stringify(record))) });
  return { base, Seat, records };
}

test("a record has the absent ids, the ranges and the deletions", async () => {
  const { base, Seat, records } = await recorded();
  const seat = await base.create(Seat, "a1");
  const action = async () => {
    await base.exists(base.ref(Seat, "b1"));
    await base.delete(seat);
    await base.create(Seat, "a1");
    await base.list(Seat, { prefix: "a", after: "a0", limit: 5 });
  };
  await base.transaction(action, { key: "once" });
  const [{ writes }, second] = records;
  expect(records[0].absent).toEqual(["hall%2FSeat/a1"]);
  expect(second).toMatchObject({
    absent: ["hall%2FSeat/b1"],
    ranges: [{ class: "hall%2FSeat", prefix: "a", after: "a0", limit: 5, ids: ["a1"] }],
  });
  expect(second.writes.slice(1)).toEqual([
    { object: writes[0].object, version: 2, deleted: true },
    { object: expect.stringMatching(/^hall%2FSeat\/a1@/), version: 1 },
  ]);
  expect(check(records).serializable).toBe(true);
});

test("rivals for the last seat pass the audit, and would not if both had found it free", async () => {
  const { base, Seat, records } = await recorded();
  const book = (id: string) =>
    base.transaction(async () => {
      if ((await base.list(Seat)).length === 0) await base.create(Seat, id);
    });
  await Promise.all([book("a"), book("b")]);
  expect(records.map(({ ranges }) => ranges[0].ids)).toEqual([[], ["a"]]);
  expect(check(records).serializable).toBe(true);

  const twin = JSON.parse(JSON.stringify(records[0]).replaceAll("Seat/a", "Seat/b"));
  expect(check([records[0], { ...twin, id: "twin" }]).anomalies).toMatchObject([
    { name: "phantom" },
  ]);
});
