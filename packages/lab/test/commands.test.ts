import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { check, simulate } from "../src/index.js";

const folder = mkdtempSync(join(tmpdir(), "reknit-lab-"));
afterAll(() => rmSync(folder, { recursive: true }));

// The commands run in a process that exits the moment they return, as the harshest caller would.
beforeAll(() => {
  const contents = `
    import * as check from "../src/commands/check.js";
    import * as simulate from "../src/commands/simulate.js";
    process.exit(await { check, simulate }[process.argv[2]].run(process.argv.slice(3)));`;
  const stdin = { contents, resolveDir: import.meta.dirname };
  const outfile = join(folder, "lab.mjs");
  buildSync({ stdin, outfile, bundle: true, platform: "node", format: "esm" });
});

function reknit(line, input = "") {
  const options = { cwd: folder, input, encoding: "utf8", maxBuffer: Infinity };
  return spawnSync(process.execPath, ["lab.mjs", ...line.split(" ")], options);
}

const lostUpdate = "r1(X); r2(X); w1(X); w2(X); c1; c2";

describe("reknit check", () => {
  test("explains a cycle, and exits with 1", () => {
    const { status, stdout } = reknit("check -", lostUpdate);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^Not serializable: 2 transactions/);
    expect(stdout).toContain("lost update (G-single): T1 -> T2 -> T1");
    expect(stdout).toContain("T2 read X without seeing the write of T1");
  });

  test("prints the library's verdict whole, however long", () => {
    const schedule = Array.from({ length: 30_000 }, (_, at) => `w${at + 1}(X)`).join("\r\n");
    writeFileSync(join(folder, "long.txt"), `\uFEFF${schedule}`, "utf16le");
    const { status, stdout } = reknit("check long.txt --json");
    expect([status, JSON.parse(stdout)]).toEqual([0, check(schedule)]);
  });

  test("draws every conflict, and the cycle in red", () => {
    const { stdout } = reknit("check - --dot", `${lostUpdate} r3(X)`);
    expect(stdout).toContain('"T1" -> "T2" [label="rw(X), ww(X)", color=red, fontcolor=red];');
    expect(stdout).toContain('"T1" -> "T3" [label="wr(X)"];');
  });

  const object = 'a"]\\\x1b[2J';
  const staleRead = JSON.stringify([
    { reknit: 1, id: "w", start: 0, end: 1, reads: [], writes: [{ object, version: 1 }] },
    { reknit: 1, id: "r", start: 2, end: 3, reads: [{ object, version: 0 }], writes: [] },
  ]);

  test("keeps names as text", () => {
    expect(reknit("check -", staleRead).stdout).toContain(String.raw`r read a"]\\x1b[2J without`);
    expect(reknit("check - --dot", staleRead).stdout).toContain(String.raw`rw(a\"]\\\\x1b[2J)"`);
  });

  test("can leave real time out", () => {
    expect(reknit("check -", staleRead).status).toBe(1);
    expect(reknit("check - --no-real-time", staleRead).status).toBe(0);
  });
});

describe("reknit simulate", () => {
  test("prints the library's result", () => {
    const { stdout } = reknit("simulate --protocol MVSV --db-size=100 --duration 50 --json");
    expect(JSON.parse(stdout)).toEqual(simulate({ protocol: "mvsv", dbSize: 100, duration: 50 }));
  });

  test("sweeps an option, into a table and a chart", () => {
    const line = "simulate --protocol sv,mvsv --granules 1,10,100 --duration 50 --svg out.svg";
    const rows = reknit(line).stdout.match(/^ +\d+ +\w+/gm);
    expect(rows.map((row) => row.replace(/ +/g, ""))).toEqual(
      [1, 10, 100].flatMap((granules) => [`${granules}sv`, `${granules}mvsv`]),
    );
    const svg = readFileSync(join(folder, "out.svg"), "utf8");
    expect(svg.match(/<polyline points="([\d.]+,[\d.]+ ?){3}"/g)).toHaveLength(2);
  });

  test("draws bars, also where nothing commits", () => {
    const { stdout } = reknit("simulate --protocol all --duration 0.01 --svg -");
    expect(stdout).toMatch(/^<svg [^]*>2pl-rigorous<[^]*<\/svg>\n$/);
    expect(stdout).not.toMatch(/NaN|Infinity/);
  });

  test("shows published figures only beside the experiment they belong to", () => {
    expect(reknit("simulate --preset 2 --duration 20").stdout).toMatch(/ sv .* 7\.386 +±0\.6%/);
    expect(reknit("simulate --preset 2 --duration 20 --terminals 3").stdout).not.toMatch(/publish/);
  });
});

test.each(["check", "simulate"])("reknit %s --help has examples", (name) => {
  const stdout = expect.stringMatching(new RegExp(`^Usage: reknit ${name}[^]*Examples:`));
  expect(reknit(`${name} --help`)).toMatchObject({ status: 0, stdout });
});

test.each([
  ["check", /name one file/],
  ["check - --jsno", /Unknown option '--jsno'; see reknit check --help/],
  ["check - --json --dot", /choose one/],
  ["check absent.txt", /cannot read absent.txt: no such file/],
  ["check -", /standard input: line 1, column 7: expected an operation/],
  ["simulate --db-size 10,000", /takes numbers such as 10000/],
  ["simulate --terminals -3", /'--terminals' argument is missing or negative/],
  ["simulate --seed=", /takes numbers/],
  ["simulate --seed 1,2 --terminals 1,2", /one option at a time/],
  ["simulate --protocol occ", /no protocol "occ"/],
  ["simulate --preset 4", /must be 1, 2 or 3/],
  ["simulate --preset 1 --granules 5", /varies --granules itself/],
])("reknit %s exits with 2", (line, message) => {
  const stderr = expect.stringMatching(message);
  expect(reknit(line, "r1(X) ?")).toMatchObject({ status: 2, stdout: "", stderr });
});
