import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,examples,tools}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    server: { deps: { external: [/\/dist\//, /\/\.scratch\//] } },
  },
});
