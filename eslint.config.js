import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["**/.scratch/", "**/dist/", "**/__snapshots__/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] },
  },
  { files: ["examples/*/public/**"], languageOptions: { globals: globals.browser } },
  {
    // V8 makes such a function in the old generation, where it keeps its whole transaction alive.
    files: ["packages/runtime/src/{drafts,journal,transactions}/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            ":matches(PropertyDefinition, AssignmentExpression[left.type=MemberExpression][operator='=']) > :function",
          message: "Name the function first, or bind a method, and then assign it.",
        },
      ],
    },
  },
);
