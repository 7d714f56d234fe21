import { PassThrough } from "node:stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { Progress } from "../src/terminal.js";
import { bin, Project } from "./project.js";

test.each([
  [[]],
  [["build"]],
  [["explain"]],
  [["export"]],
  [["import"]],
  [["check"]],
  [["simulate"]],
])("reknit %j --help gives examples", async (command) => {
  const { status, stdout } = await new Project().reknit(...command, "--help");
  expect(status).toBe(0);
  expect(stdout).toContain(["Usage: reknit", ...command].join(" "));
  expect(stdout).toContain("Examples:");
});

test("--version prints the package's version", async () => {
  expect(await new Project().node(bin, "--version")).toMatch(/^\d+\.\d+\.\d+\S*\n$/);
});

test.each([
  [[], "Usage: reknit"],
  [["biuld"], 'no command "biuld". The commands are build, explain'],
  [["build", "--fast"], `Unknown option '--fast'. See "reknit build --help".`],
  [["build", "-p", "gone.json"], "Cannot read the config gone.json."],
  [["explain"], "Name one file"],
  [["explain", "a.ts", "--json", "--dot"], "Choose one of"],
  [["explain", "a.ts", "--html", "b.ts"], "--html takes the page to write"],
])("reknit %j exits with 2", async (args, message) => {
  const result = await new Project().reknit(...args);
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test.each([
  [{}, false],
  [{ FORCE_COLOR: "1" }, true],
  [{ FORCE_COLOR: "1", NO_COLOR: "1" }, false],
])("colour in a pipe under %j is %s", async (env, coloured) => {
  const { stderr } = await new Project().run(process.execPath, [bin, "biuld"], env);
  expect(stderr.includes("\x1b[31m")).toBe(coloured);
});

test.each([
  [true, "two\r\x1b[Kthree\r\x1b[K"],
  [false, "two\n"],
])("progress shows only once a job is slow (terminal: %s)", (isTTY, expected) => {
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const stream = Object.assign(new PassThrough(), { isTTY });
  const progress = new Progress(stream);
  for (const activity of ["one", "two", "three"]) {
    vi.advanceTimersByTime(1500);
    progress.update(activity);
  }
  progress.clear();
  expect(String(stream.read())).toBe(expected);
});
