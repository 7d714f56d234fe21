import { defineConfig } from "vitest/config";

/** These share one PostgreSQL server, which starts only if one of them is to run. */
const withDatabases = ["test/stores/**/*.test.ts", "examples/order-service/test/**/*.test.ts"];

/** These run whole toolchains, and have a command of their own: `pnpm test:toolchains`. */
const withToolchains = [
  "test/package.test.ts",
  "packages/cli/test/{build,plain-files,plugins,register}.test.ts",
];

/** These kill servers and processes, and wait out real timeouts: `pnpm test:failures`. */
const withFailures = ["test/failures/**/*.test.ts", "test/stores/{durability,processes}.test.ts"];

const core = {
  name: "core",
  include: ["{packages,examples,tools}/*/test/**/*.test.ts", "test/**/*.test.ts"],
  exclude: ["**/node_modules/**", ...withDatabases, ...withToolchains, ...withFailures],
};
const stores = {
  name: "stores",
  include: withDatabases,
  exclude: withFailures,
  globalSetup: ["test/support/global-servers.ts", "test/stores/build-programs.ts"],
};
const toolchains = { name: "toolchains", include: withToolchains };
const failures = { ...stores, name: "failures", include: withFailures, exclude: [] };
const projectsByMode = { toolchains: [toolchains], failures: [failures] };

export default defineConfig(({ mode }) => ({
  test: {
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 120_000,
    server: { deps: { external: [/\/dist\//, /\/\.scratch\//] } },
    projects: (projectsByMode[mode] ?? [core, stores]).map((test) => ({ extends: true, test })),
  },
}));
