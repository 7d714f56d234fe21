import { open } from "reknit";
import * as vite from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import vitePlugin from "../../../dist/cli/src/plugins/vite.js";
import { bundlers } from "./bundlers.js";
import { Project, tsconfig } from "./project.js";
import { auction, expectRace, pricing, show, theatre, thenable, venue } from "./theatre.js";

const config = { "tsconfig.json": tsconfig({ sourceMap: true }) };
const runMain = (project: Project) => project.node("--enable-source-maps", "dist/main.js");

describe.each(Object.entries(bundlers))("%s", (_name, bundler) => {
  test("builds, and builds afresh when a base class and a helper change", async () => {
    const project = new Project({ ...theatre, ...config }, ["reknit", "tslib"]);
    const build = await bundler(project, { minify: false });
    expect(await build()).toEqual([]);
    expectRace(await runMain(project));

    project.write({ "src/venue.ts": venue(50), "src/pricing.ts": pricing(4) });
    await build();
    expectRace(await runMain(project), { bonus: 50, price: 4 });
  });

  test("keeps stored names and source lines when minified", async () => {
    const project = new Project({ ...theatre, ...config }, ["reknit", "tslib"]);
    const build = await bundler(project, { minify: true });
    expect(await build()).toEqual([]);
    expect(project.read("dist/main.js")).not.toMatch(/await allAsked/);
    expectRace(await runMain(project));
  });

  test("reports warnings and errors through the tool", async () => {
    const project = new Project({ "src/main.ts": auction, ...config }, ["reknit", "tslib"]);
    const build = await bundler(project, { minify: false });
    expect(await build()).toEqual([expect.stringMatching(/main.ts:8:\d+ warning outside-call/)]);

    project.write({ "src/main.ts": thenable });
    await expect(build()).rejects.toThrow("main.ts:5:3 error then-method");

    project.write({ "src/main.ts": auction });
    const strictBuild = await bundler(project, { minify: false, strict: true });
    await expect(strictBuild()).rejects.toThrow("outside-call-reruns");
  });
});

test("Vite's server reloads a class whose base class changed, for a stored object too", async () => {
  const applauded = show.replace("  async book", "  applaud() { this.reward(); }\n$&");
  const project = new Project({ ...theatre, ...config, "src/show.ts": applauded });
  const server = await vite.createServer({
    root: project.folder,
    logLevel: "silent",
    plugins: [vitePlugin()],
    server: { middlewareMode: true, ws: false },
    ssr: { external: ["reknit"] },
  });
  onTestFinished(() => server.close());
  const base = await open();
  const points = async () => {
    const { Théâtre } = await server.ssrLoadModule("/src/show.ts");
    const show = base.ref(Théâtre, "hamlet");
    if (!(await base.exists(show))) await base.create(Théâtre, "hamlet", 1);
    const before = (await base.read(show)).points;
    await show.applaud();
    return (await base.read(show)).points - before;
  };
  expect(await points()).toBe(1);
  await vi.waitUntil(() => server.watcher.getWatched()[project.path("src")]?.includes("venue.ts"));
  project.write({ "src/venue.ts": venue(50) });
  await expect.poll(points, { timeout: 20_000 }).toBe(50);
});

test("Vitest runs tests of versioned classes", async () => {
  const project = new Project(
    {
      ...theatre,
      "vitest.config.js": `import reknit from "reknit/vite";
        export default { plugins: [reknit()] };`,
      "race.test.ts": `import { writeFileSync } from "node:fs";
        import { expect, test } from "vitest";
        import { race } from "./src/race.js";
        import { Théâtre } from "./src/show.js";
        test("races", async () => writeFileSync("race.json", JSON.stringify(await race())));
        test("fails", () => new Théâtre(0).book(1));`,
    },
    ["reknit", "vitest"],
  );
  const { stdout, stderr } = await project.run(
    process.execPath,
    ["node_modules/vitest/vitest.mjs", "run"],
    { NO_COLOR: "1" },
  );
  expect(stdout).toContain("1 failed | 1 passed");
  expect(stderr).toContain("src/show.ts:16:35");
  expect(JSON.parse(project.read("race.json"))).toMatchObject({ quotes: 3, state: { seats: 0 } });
});
