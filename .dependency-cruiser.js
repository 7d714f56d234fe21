// Checks who may import whom. docs/architecture.md says what each layer is for.
const runtime = "packages/runtime/src";

/** Each may import only those before it. Folders in one group do not import each other. */
const layers = [
  ["errors.ts"],
  ["limits.ts"],
  ["classes/"],
  ["values/"],
  ["indexes/"],
  ["drafts/"],
  ["journal/"],
  ["transactions/"],
  ["resident/", "durable/", "monitor/"],
  ["options.ts"],
  ["queries/"],
  ["jobs/"],
  ["archive/"],
];

/** The other packages that each one may use. */
const packages = {
  runtime: [],
  compiler: [],
  lab: [],
  opentelemetry: ["runtime"],
  sql: ["runtime"],
  sqlite: ["runtime", "sql"],
  postgres: ["runtime", "sql"],
  cli: ["compiler", "lab", "runtime", "sql", "sqlite", "postgres"],
};

const layerRules = layers.flatMap((group, index) =>
  group.map((layer) => ({
    name: `layer-${layer.replace(/\W.*/, "")}`,
    severity: "error",
    from: { path: `^${runtime}/${layer}` },
    to: {
      pathNot: [layer, ...layers.slice(0, index).flat()].map((it) => `^${runtime}/${it}`),
      path: `^${runtime}/`,
    },
  })),
);

const packageRules = Object.entries(packages).map(([name, others]) => ({
  name: `package-${name}`,
  severity: "error",
  from: { path: `^packages/${name}/src/` },
  to: { path: "^packages/", pathNot: [name, ...others].map((it) => `^packages/${it}/`) },
}));

export default {
  forbidden: [
    ...layerRules,
    ...packageRules,
    {
      name: "import-packages-by-name",
      severity: "error",
      from: { path: "^packages/([^/]+)/" },
      to: { path: "^packages/", pathNot: "^packages/$1/", dependencyTypes: ["local"] },
    },
    {
      name: "runtime-has-no-dependencies",
      severity: "error",
      from: { path: `^${runtime}/` },
      to: { path: "node_modules/" },
    },
    { name: "unresolved", severity: "error", from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules/" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "node", "default", "types"],
    },
  },
};
