import { expect, test } from "vitest";
import { tsconfig } from "../../packages/cli/test/project.js";
import { theatre } from "../../packages/cli/test/theatre.js";
import { freshSchema } from "../support/databases.js";
import { books, onPostgres, recipe, Stack } from "./stack.js";

const withoutExtensions = (text: string) => text.replaceAll('.js"', '"');

const app = (config: string) => ({
  ...Object.fromEntries(
    Object.entries(theatre).map(([name, text]) => [name, withoutExtensions(text)]),
  ),
  "package.json": {},
  "jest.config.js": config,
  "tsconfig.json": tsconfig({ types: ["jest", "node"], isolatedModules: true }),
  "src/books.ts": onPostgres(freshSchema().address),
  "src/ambient.d.ts": "declare const ambient: number;",
  "src/db.js": 'export { versioned as stored } from "reknit";',
  "src/feed.js": `import { stored } from "./db";
    import { download } from "./download";
    @stored export class Feed {
      items = []; pulls = 0;
      async pull() {
        const seen = this.pulls;
        const { items, at } = await download();
        this.items.push(...items.map((item) => structuredClone({ item, at })));
        this.pulls = seen + 1;
      }
    }`,
  "src/download.ts": 'export function download() { throw new Error("not mocked"); }',
  "src/all.test.ts": `import { open } from "reknit";
    import { keepBooks } from "./books";
    import { download } from "./download";
    import { Feed } from "./feed";
    import { race } from "./race";

    jest.mock("./download");

    test("races", async () => {
      const { results, quotes, state } = await race();
      expect(results).toEqual([{ price: 30 }, { price: 30 }, expect.stringMatching(/show.ts:16:/)]);
      expect([quotes, state]).toStrictEqual([3, { seats: 0, points: 2 }]);
    });

    test("takes what Node makes for data", async () => {
      const at = structuredClone(new Map([[1, new Date(5)]]));
      jest.mocked(download).mockImplementation(() =>
        new Response('{ "items": [[1]] }').json().then((body) => Object.assign(body, { at })));
      const base = await open();
      const feed = await base.create(Feed, "news");
      await Promise.all([feed.pull(), feed.pull()]);
      const item = { item: [1], at: new Map([[1, new Date(5)]]) };
      expect(await base.read(feed)).toStrictEqual({ items: [item, item], pulls: 2 });
      expect(download).toHaveBeenCalledTimes(2);

      jest.resetModules();
      expect(await require("reknit").isRef(base.ref(require("./feed").Feed, "news"))).toBe(true);
    });

    test("stores", async () => expect(await keepBooks()).toBe(${JSON.stringify(books)}));`,
});

async function jest(project: Stack, ...args: string[]) {
  const cache = ["--cacheDirectory", project.path("cache"), "--no-watchman"];
  const { stdout, stderr } = await project.run("jest", ["--runInBand", ...cache, ...args]);
  return stdout + stderr;
}

test("reknit/jest is all that a CommonJS project needs, and its cache follows a barrel", async () => {
  const project = new Stack(app(recipe("jest.config.js")));
  const report = await jest(project, "--coverage", "--collectCoverageFrom=src/*.ts");
  expect(report).toContain("3 passed, 3 total");
  expect(report).toMatch(/show.ts .*\| +100 \| +100 \|/);
  expect(report).not.toContain("Failed to collect");

  project.write({ "src/db.js": "export const stored = () => {};" });
  expect(await jest(project, "-t", "data")).toMatch(/Feed is not a compiled .* "reknit\/jest"/);
});

test.each(["ts-jest", "@swc/jest"])("it works beside %s", async (other) => {
  const config = recipe("jest.config.js, beside another transformer").replace("ts-jest", other);
  expect(await jest(new Stack(app(config)))).toContain("3 passed, 3 total");
});

test("it gives ES modules where Jest asks for them", async () => {
  const project = new Stack({
    ...theatre,
    "jest.config.js": `export default {
      transform: { "\\\\.ts$": "reknit/jest" },
      extensionsToTreatAsEsm: [".ts"],
      moduleNameMapper: { "^(\\\\./\\\\w+)\\\\.js$": "$1" },
    };`,
    "race.test.ts": `import { race } from "./src/race";
      const { quotes, state } = await race();
      test("races", () => expect([quotes, state.seats]).toEqual([3, 0]));`,
  });
  const env = { NODE_OPTIONS: "--experimental-vm-modules" };
  const { stderr } = await project.run("jest", ["--no-watchman", "--cacheDirectory=cache"], env);
  expect(stderr).toContain("1 passed, 1 total");
});
