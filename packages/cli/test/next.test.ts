import withReknit from "reknit/next";
import { expect, test } from "vitest";

const own = {
  distDir: "out",
  serverExternalPackages: ["decimal.js"],
  turbopack: { root: "/app", rules: { "*.svg": ["svg-loader"] } },
  webpack: (bundler) => ({ ...bundler, name: "own" }),
};

test.each([
  ["an object", () => withReknit(own)],
  ["a promise", () => withReknit(Promise.resolve(own))],
  ["a function", () => withReknit(async (distDir) => ({ ...own, distDir }))("out")],
])("a Next.js config that is %s keeps its own settings", async (_name, wrap) => {
  const config = await wrap();
  expect(config).toMatchObject({
    distDir: "out",
    serverExternalPackages: ["decimal.js", "reknit"],
    turbopack: own.turbopack,
  });
  const bundlerFor = (nextRuntime) => config.webpack({ module: { rules: [] } }, { nextRuntime });
  expect(bundlerFor("nodejs")).toMatchObject({
    name: "own",
    module: { rules: [{ enforce: "pre" }] },
  });
  expect(bundlerFor(undefined)).toEqual({ name: "own", module: { rules: [] } });
});
