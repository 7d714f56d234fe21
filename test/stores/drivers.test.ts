import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

const hideDrivers = `data:text/javascript,${encodeURIComponent(`
  export const resolve = (name, context, next) =>
    next(name === "pg" || name === "better-sqlite3" ? "./not-installed.js" : name, context);`)}`;

test.for([
  ["sqlite", "unused.db", "better-sqlite3"],
  ["postgres", "postgres://localhost/unused", "pg"],
])("reknit/%s loads without its driver, and open names it", ([store, target, driver]) => {
  const program = `
    (await import("node:module")).register(${JSON.stringify(hideDrivers)});
    const { open } = await import("reknit");
    const { ${store} } = await import("reknit/${store}");
    await open({ store: ${store}("${target}") }).catch((e) => console.log(e.code, e.message));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "--eval", program], {
    cwd: import.meta.dirname,
    encoding: "utf8",
  });
  expect(output).toMatch(new RegExp(`^STORE_UNAVAILABLE .*npm install ${driver}$`, "m"));
});
