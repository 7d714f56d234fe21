// Runs `reknit export` and `reknit import` on a test's database.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import type { Database } from "../support/databases.js";

export const bin = join(import.meta.dirname, "../../dist/cli/src/bin.js");

export function placeOf({ address }: Pick<Database, "address">): string[] {
  return "path" in address ? [address.path] : [address.url, "--schema", address.schema];
}

export function start(args: string[]) {
  const child = spawn(process.execPath, [bin, ...args]);
  child.stdin.on("error", () => {}); // it may refuse before it has read all
  onTestFinished(() => void child.kill("SIGKILL"));
  const ended = Promise.all([once(child, "exit"), text(child.stderr)]);
  return { child, ended: ended.then(([[status], stderr]) => ({ status, stderr })) };
}

export async function reknit(args: string[], input: string | Buffer = "") {
  const { child, ended } = start(args);
  child.stdin.end(input);
  return { stdout: await text(child.stdout), ...(await ended) };
}

export async function exportOf(database: Database, ...options: string[]): Promise<string> {
  const { stdout, ...rest } = await reknit(["export", ...placeOf(database), ...options]);
  expect(rest).toEqual({ status: 0, stderr: "" });
  return stdout;
}

export async function importInto(database: Database, input: string | Buffer): Promise<void> {
  const result = await reknit(["import", ...placeOf(database)], input);
  expect(result).toEqual({ status: 0, stdout: "", stderr: "" });
}

export const parse = (lines: string) =>
  lines
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

/** The lines of an export of this many counters. */
export function counters(count: number): string[] {
  return Array.from({ length: count }, (_, at) => {
    const object = {
      type: "Counter",
      id: `c${String(at).padStart(6, "0")}`,
      attributes: { count: 0 },
    };
    const end = at === count - 1 ? count : undefined;
    return `${JSON.stringify({ reknit: 1, ...object, version: 1, initialized: ["count"], end })}\n`;
  });
}
