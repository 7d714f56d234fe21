import path from "node:path";
import { promisify } from "node:util";
import typescript from "@rollup/plugin-typescript";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import * as vite from "vite";
import { onTestFinished } from "vitest";
import webpack from "webpack";
import esbuildPlugin from "../../../dist/cli/src/plugins/esbuild.js";
import rollupPlugin from "../../../dist/cli/src/plugins/rollup.js";
import vitePlugin from "../../../dist/cli/src/plugins/vite.js";
import webpackPlugin from "../../../dist/cli/src/plugins/webpack.js";
import { dependency, type Project } from "./project.js";

// Each bundles src/main.ts and the runtime into dist/main.js, with whatever cache the tool keeps
// between builds. A build resolves to its warnings, or rejects with its errors.
export const bundlers = {
  async esbuild(project: Project, { minify, strict }) {
    const context = await esbuild.context({
      absWorkingDir: project.folder,
      entryPoints: ["src/main.ts"],
      outdir: "dist",
      bundle: true,
      platform: "node",
      external: ["better-sqlite3"],
      format: "esm",
      target: "node20",
      sourcemap: true,
      logLevel: "silent",
      minify,
      plugins: [esbuildPlugin({ strict })],
    });
    onTestFinished(() => context.dispose());
    return async () => (await context.rebuild()).warnings.map(({ text }) => text);
  },

  async Vite(project: Project, { minify, strict }) {
    return async () => {
      const warnings: string[] = [];
      await vite.build({
        root: project.folder,
        logLevel: "silent",
        plugins: [vitePlugin({ strict })],
        ssr: { noExternal: true, external: ["better-sqlite3"] },
        build: {
          ssr: "src/main.ts",
          sourcemap: true,
          minify,
          rolldownOptions: { onwarn: ({ message }) => void warnings.push(message) },
        },
      });
      return warnings;
    };
  },

  async Rollup(project: Project, { minify, strict }) {
    const minifier = {
      name: "minify",
      renderChunk: (code) => esbuild.transform(code, { minify, sourcemap: true }),
    };
    let cache;
    return async () => {
      const warnings: string[] = [];
      const bundle = await rollup({
        input: project.path("src/main.ts"),
        external: /^reknit/,
        cache,
        onwarn: ({ message }) => void warnings.push(message),
        plugins: [
          typescript({ tsconfig: project.path("tsconfig.json"), filterRoot: project.folder }),
          rollupPlugin({ strict }),
          minify && minifier,
        ],
      });
      cache = bundle.cache;
      await bundle.write({ dir: project.path("dist"), sourcemap: true });
      await bundle.close();
      return warnings;
    };
  },

  async webpack(project: Project, { minify, strict }) {
    project.write({ "dist/package.json": { type: "commonjs" } });
    const loader = path.join(dependency("ts-loader"), "index.js");
    const config = {
      context: project.folder,
      mode: minify ? "production" : "development",
      target: "node20",
      entry: "./src/main.ts",
      externals: { "better-sqlite3": "commonjs better-sqlite3" },
      devtool: "source-map",
      cache: { type: "filesystem", cacheDirectory: project.path("cache") },
      output: { path: project.path("dist"), filename: "main.js" },
      resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
      module: { rules: [{ test: /\.ts$/, loader, options: { transpileOnly: !minify } }] },
    };
    return async () => {
      const compiler = webpack({ ...config, plugins: [webpackPlugin({ strict })] });
      const { compilation } = await promisify(compiler.run).call(compiler);
      await promisify(compiler.close).call(compiler);
      if (compilation.errors.length > 0) throw new Error(compilation.errors.join("\n"));
      return compilation.warnings.map(({ message }) => message);
    };
  },
};
