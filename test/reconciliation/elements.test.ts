import { describe, expect, test } from "vitest";
import { expectKept } from "../support/race.js";

/** Each row: what the held call does, what the rival does, and the paths that are then stale. */
const rows = (cases) =>
  test.each(cases)("%s against %s", async (body, rival, stale = []) => {
    const change = new Function("o", rival);
    const { event } = await expectKept(`await slow("a"); ${body}`, {
      rival: (s) => s.edit(change),
    });
    expect(event).toMatchObject({ outcome: stale.length > 0 ? "complex" : "simple", stale });
  });

describe("a Map or a Set", () => {
  rows([
    [`this.stock.set("ink", this.stock.get("ink") - 1)`, `o.stock.set("pen", 0)`],
    [`this.stock.set("ink", this.stock.get("ink") - 1)`, `o.stock.set("ink", 0)`, ['stock["ink"]']],
    [`this.stock.set("a", 1)`, `o.stock.set("b", 2).delete("ink")`],
    [`this.stock.set("ink", 5)`, `o.stock.set("ink", 9)`],
    [`this.stock.set("ink", 1)`, `o.stock.delete("ink")`],
    [`this.stock.delete("ink"); this.stock.set("ink", 1)`, `o.stock.set("cap", 1)`],
    [`this.total = +this.stock.has("ink")`, `o.stock.set("ink", 0)`],
    [`this.total = +this.stock.has("cap")`, `o.stock.set("cap", 0)`, ['stock["cap"]']],
    [`this.total = this.stock.size`, `o.stock.set("ink", 0)`],
    [
      `this.stock.set("ink", 1); this.total = this.stock.size`,
      `o.stock.delete("ink"); o.stock.set("cap", 1)`,
      ["stock.size"],
    ],
    [`this.log = [...this.stock.keys()]`, `o.stock.set("ink", 0)`],
    [
      `this.log = [...this.stock.keys()]`,
      `o.stock.delete("ink"); o.stock.set("ink", 5)`,
      ["stock"],
    ],
    [`this.name = this.stock.keys().next().value`, `o.stock.set("cap", 1)`],
    [
      `for (const [k, n] of this.stock) if (n === 5) { this.stock.delete("pen"); this.stock.set(k + n, 0); }`,
      `o.fee++`,
    ],
    [`this.stock.clear()`, `o.stock.set("cap", 1)`, ["stock"]],
    [`this.tags.add("y")`, `o.tags.add("z")`],
    [`if (!this.tags.has("y")) this.total++`, `o.tags.add("y")`, ['tags["y"]']],
    [`this.tags.add({ n: 1 })`, `o.tags.add("z")`, []],
    [`this.stock.set(NaN, 1).set(-0, 2)`, `o.stock.set(0, 3)`],
  ]);
});

describe("an array", () => {
  rows([
    [`this.jobs[0] += "!"`, `o.jobs[2] = "z"; o.jobs.push("d")`],
    [`this.jobs[2] = "z"`, `o.jobs.length = 1`, ["jobs.length"]],
    [`this.jobs.push("d")`, `o.jobs[0] = "z"`],
    [`this.jobs.push("d")`, `o.jobs.push("e")`, ["jobs.length"]],
    [`this.name = this.jobs.shift()`, `o.jobs[1] = "z"`],
    [`this.jobs.length = 1; this.jobs[3] = "d"`, `o.jobs[1] = "z"`],
    [`this.name = String(this.jobs[3])`, `o.jobs.push("d")`, ["jobs[3]"]],
    [`this.rows[0].qty++`, `o.rows[1].qty++; o.rows[0].id = 7`],
    [`this.log.push(this.rows.pop())`, `o.rows[1].qty++`],
    [`this.rows.reverse(); this.rows[0].qty++`, `o.rows[0].qty = 9`],
    [
      `this.rows.splice(this.rows.indexOf(this.rows[0]), 1, { id: 0 }, { id: 9 })`,
      `o.rows[1].qty = 9`,
    ],
    [`this.jobs.sort().unshift("first")`, `o.jobs[0] = "z"`, ["jobs[0]"]],
  ]);
});

describe("an object", () => {
  rows([
    [`this.settings.tax.rate++`, `o.settings.theme = "dark"; o.settings.tax.name = "VAT"`],
    [`this.settings.tax.rate++`, `o.settings = { tax: { rate: 2 }, theme: "none" }`],
    [`this.settings.tax.rate++`, `o.settings.tax.rate = 3`, ["settings.tax.rate"]],
    [
      `if (this.settings.tax) this.settings.tax.rate = 1`,
      `o.settings.tax = null`,
      ["settings.tax"],
    ],
    [`this.total = +("font" in this.settings)`, `o.settings.font = undefined`, ["settings.font"]],
    [`this.log = Object.keys(this.settings)`, `o.settings.theme = "dark"`],
    [`this.settings[2] = this.settings[1] = 0; this.log = Object.keys(this.settings)`, `o.fee++`],
    [`this.name = JSON.stringify(this.settings)`, `o.settings.tax.rate = 3`, ["settings.tax.rate"]],
    [
      `this.log = [{ ...this.settings }, structuredClone(this.stock)]`,
      `o.stock.set("ink", 0)`,
      ['stock["ink"]'],
    ],
    [
      `const { tax } = this.settings; this.settings = {}; this.log.push(tax)`,
      `o.settings.tax.rate = 3`,
    ],
    [`delete this.settings.theme`, `o.settings.theme = "dark"`],
    [`this.total = 1 / this.total`, `o.total = -0`, ["total"]],
  ]);
});

test("a Date and bytes are changed in place, and conflict whole", async () => {
  const { event } = await expectKept(
    `await slow("a"); this.at.setTime(+this.at + 1); this.raw[0]++;`,
    {
      members: `at = new Date(0); raw = new Uint8Array(2);`,
      rival: (s) => s.edit((o) => o.raw[1]++),
    },
  );
  expect(event.stale).toEqual(["raw"]);
});

test("drafts pass for what they stand for, in outside code too", async () => {
  await expectKept(
    `await slow("a");
     this.log = [this.fee, Array.isArray(this.jobs), this.stock instanceof Map, this instanceof Subject,
       this.rows.includes(this.rows[1]), [0].concat(this.jobs), this.stock.constructor === Map, ...inspectAll(this)];`,
    {
      around: `import { inspect, types } from "node:util";
        const inspectAll = ({ rows, stock, tags }) =>
          [structuredClone({ rows, stock, tags }), inspect([rows, stock, tags]), types.isMap(stock), new Set(tags)];`,
    },
  );
});

describe("a loop over a large Map", () => {
  const members = `cache = new Map(Array.from({ length: 500 }, (_, n) => [n, n]));`;
  const addKey = (s) => s.edit((o) => o.cache.set("new", 1));

  test("reads only the keys that it comes to", async () => {
    const body = `await slow("a"); for (const key of this.cache.keys()) { this.cache.delete(key); break; }`;
    const { event } = await expectKept(body, { members, rival: addKey });
    expect(event.outcome).toBe("simple");
  });

  test("is stale if it came to the end and there is a new key", async () => {
    const body = `await slow("a"); let n = 0; for (const _ of this.cache.keys()) n++; this.total = n;`;
    const { event } = await expectKept(body, { members, rival: addKey });
    expect(event.stale).toEqual(["cache"]);
  });
});
