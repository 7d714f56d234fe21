// Compiles the fixtures of all test files, in Vitest's main process. Each file has a process of its
// own, which would spend longer on loading the compiler and warming it up than on its tests.
import { once } from "node:events";
import { createRequire } from "node:module";
import { type AddressInfo, createServer } from "node:net";
import type { CompileOptions } from "reknit/compiler";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    compilerPort: number;
  }
}

export interface Request {
  readonly source: string;
  readonly compilerOptions: object;
  /** Without these, the source is only transpiled. */
  readonly options?: CompileOptions;
}

export interface Reply {
  readonly code?: string;
  readonly error?: string;
}

// Unlike an import, this waits for the first fixture, and does not go through Vite.
const require = createRequire(import.meta.url);

export default async function setup(project: TestProject) {
  const replies = new Map<string, string>();
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    let request = "";
    socket.setEncoding("utf8").on("data", (text) => (request += text));
    socket.on("error", () => {});
    socket.on("end", () => {
      if (!replies.has(request)) replies.set(request, JSON.stringify(replyTo(request)));
      socket.end(replies.get(request)!);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  project.provide("compilerPort", (server.address() as AddressInfo).port);
  return () => void server.close();
}

function replyTo(request: string): Reply {
  try {
    const { source, compilerOptions, options } = JSON.parse(request) as Request;
    return { code: transpile(options ? compile(source, options) : source, compilerOptions) };
  } catch (error) {
    return { error: (error as Error).stack };
  }
}

function compile(source: string, options: CompileOptions): string {
  const { code, diagnostics } = require("reknit/compiler").compile(source, options);
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new Error(`${error.code}: ${error.message}\n${error.frame}`);
  return code;
}

function transpile(source: string, compilerOptions: object): string {
  const { ts } = require("ts-morph");
  const defaults = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
  return ts.transpileModule(source, { compilerOptions: { ...defaults, ...compilerOptions } })
    .outputText;
}
