import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Keeps one package's source from importing the named others. */
const without = (name, others) => ({
  files: [`packages/${name}/src/**`],
  rules: {
    "no-restricted-imports": ["error", { patterns: others.map((other) => `**/${other}/src/**`) }],
  },
});

export default defineConfig(
  { ignores: ["**/dist/", "**/__snapshots__/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] },
  },
  without("runtime", ["compiler", "cli", "lab", "sqlite", "postgres"]),
  without("compiler", ["runtime", "cli", "lab"]),
  without("lab", ["runtime", "compiler", "cli"]),
);
