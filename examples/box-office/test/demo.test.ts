import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";

const example = join(import.meta.dirname, "..");
const node = (...args) => execFileSync(process.execPath, args, { cwd: example, encoding: "utf8" });

test("all three ways sell the same seats, and only restarting pays for extra quotes", () => {
  node("../../dist/cli/src/bin.js", "build", "--strict");
  const rows = node("dist/demo.js", "--bookings", "12").matchAll(/^(\w+).* ms +(\d+) +(\d+)$/gm);
  const table = Object.fromEntries(
    [...rows].map(([, name, ...cells]) => [name, cells.map(Number)]),
  );

  expect(table).toEqual({
    mutex: [12, 476],
    restart: [expect.any(Number), 476],
    Reknit: [12, 476],
  });
  expect(table.restart[0]).toBeGreaterThan(12);
});
