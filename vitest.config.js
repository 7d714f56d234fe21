import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** These share one PostgreSQL server, which starts only if one of them is to run. */
const withDatabases = ["test/stores/**/*.test.ts", "examples/order-service/test/**/*.test.ts"];

/** These run whole toolchains, and have a command of their own: `pnpm test:toolchains`. */
const withToolchains = [
  "test/{package,types}.test.ts",
  "packages/cli/test/{build,plain-files,plugins,register}.test.ts",
];

/** These kill servers and processes, and wait out real timeouts: `pnpm test:failures`. */
const withFailures = ["test/failures/**/*.test.ts", "test/stores/{durability,processes}.test.ts"];

/** These install the packed package beside real frameworks: `pnpm test:stacks`. */
const withStacks = ["test/stacks/*.test.ts"];

const compiler = "test/support/compile-server.ts";
const servers = "test/support/global-servers.ts";

const defaults = {
  testTimeout: 60_000,
  hookTimeout: 120_000,
  server: { deps: { external: [/\/dist\//, /\/\.scratch\//] } },
};
const core = {
  name: "core",
  include: ["{packages,examples,tools}/*/test/**/*.test.ts", "test/**/*.test.ts"],
  exclude: [
    "**/node_modules/**",
    ...withDatabases,
    ...withToolchains,
    ...withFailures,
    ...withStacks,
  ],
  globalSetup: [compiler],
};
const stores = {
  name: "stores",
  include: withDatabases,
  exclude: withFailures,
  globalSetup: [compiler, servers, "test/stores/build-programs.ts"],
};
const toolchains = { name: "toolchains", include: withToolchains };
const failures = { ...stores, name: "failures", include: withFailures, exclude: [] };
const stacks = {
  name: "stacks",
  include: withStacks,
  globalSetup: [servers, "test/stacks/install.ts"],
  testTimeout: 240_000,
};
const projectsByMode = {
  toolchains: [toolchains],
  failures: [failures],
  stacks: [stacks],
  all: [core, stores, toolchains, failures, stacks],
};

/** A long file that starts last runs alone, while the other cores stand idle. */
const longest = /\/test\/(stacks\/.*|package|generated|simulator|service)\.test\.ts$/;

class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => Number(longest.test(moduleId));
    const isShort = ({ project }) => Number(project.name === "core");
    return (await super.sort(files)).sort(
      (a, b) => isLong(b) - isLong(a) || isShort(a) - isShort(b),
    );
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    // One is mostly waiting: for a database, a child process or a compiled fixture.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongestFirst },
    projects: (projectsByMode[mode] ?? [core, stores]).map((project) => ({
      test: { ...defaults, ...project },
    })),
  },
}));
