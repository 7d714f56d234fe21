import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../support/servers.js";

const STORES = [
  ["sqlite", "unused.db", "better-sqlite3"],
  ["postgres", "postgres://localhost/unused", "pg"],
];

/** What `open` reports in a process that finds the driver at `location`. */
function failureWith([store, target, driver]: string[], location: string): string {
  const hooks = `export const resolve = (name, context, next) =>
    next(name === "${driver}" ? ${JSON.stringify(location)} : name, context);`;
  const program = `
    (await import("node:module")).register("data:text/javascript,${encodeURIComponent(hooks)}");
    const { open } = await import("reknit");
    const { ${store} } = await import("reknit/${store}");
    await open({ store: ${store}("${target}") }).catch((e) => console.log(e.code, e.message));`;
  return execFileSync(process.execPath, ["--input-type=module", "--eval", program], {
    cwd: import.meta.dirname,
    encoding: "utf8",
  });
}

test.for(STORES)("reknit/%s loads without its driver, and open names it", (store) => {
  const advice = new RegExp(`^STORE_UNAVAILABLE .*npm install ${store[2]}$`, "m");
  expect(failureWith(store, "./not-installed.js")).toMatch(advice);
});

test("a driver that needs a later Node is refused before it is used", () => {
  const folder = scratchFolder();
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const manifest = { name: "better-sqlite3", version: "40.1.0", engines: { node: "98.x || >=99" } };
  const main = join(folder, "lib/index.js");
  fs.mkdirSync(join(folder, "lib"));
  fs.writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  fs.writeFileSync(main, "module.exports = function () { process.abort(); };");
  expect(failureWith(STORES[0], pathToFileURL(main).href)).toMatch(
    /^STORE_UNAVAILABLE better-sqlite3 40.1.0 needs Node 98 .*npm install better-sqlite3@39$/m,
  );
});
