import { defineConfig } from "vitest/config";

/** These share one PostgreSQL server, which starts only if one of them is to run. */
const withDatabases = ["test/stores/**/*.test.ts", "examples/order-service/test/**/*.test.ts"];

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 120_000,
    server: { deps: { external: [/\/dist\//, /\/\.scratch\//] } },
    projects: [
      {
        extends: true,
        test: {
          name: "core",
          include: ["{packages,examples,tools}/*/test/**/*.test.ts", "test/**/*.test.ts"],
          exclude: ["**/node_modules/**", ...withDatabases],
        },
      },
      {
        extends: true,
        test: {
          name: "stores",
          include: withDatabases,
          globalSetup: ["test/support/global-servers.ts", "test/stores/build-programs.ts"],
        },
      },
    ],
  },
});
