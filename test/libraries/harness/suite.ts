import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text as readText } from "node:stream/consumers";
import { startPostgres } from "../../support/servers.js";
import { judge } from "./verdict.js";
import { withWarnings } from "./warnings.js";

const loaders = { raced: "reknit/register", serial: "tsx" };

/** A method that spins holds up every timer in its own process, so this one times it. */
const patience = 60_000;

/** A method that ends its process or hangs fails alone, and a new process takes the rest. */
async function inProcess(mode, { methods, ...options }, database) {
  // The SDKs read keys, hosts and proxies from the environment, so none of it is passed on.
  const child = fork(join(import.meta.dirname, "trials.ts"), {
    cwd: join(import.meta.dirname, "../../.."),
    execArgv: ["--import", loaders[mode]],
    env: { LIBRARIES_DATABASE: database, TZ: "UTC" },
    stdio: ["ignore", "inherit", "pipe", "ipc"],
  });
  const complaints = readText(child.stderr);
  const watchdog = setTimeout(() => child.kill("SIGKILL"), patience);
  const results = [];
  child.on("message", (message) => {
    watchdog.refresh();
    if (message === "ready") child.send({ mode, methods, ...options });
    else results.push(message);
  });
  await once(child, "close");
  clearTimeout(watchdog);
  if (results.length === methods.length) return results;

  results.push({ failure: `the ${mode} trial ${child.killed ? "hung" : await complaints}` });
  const rest = methods.slice(results.length);
  if (rest.length === 0) return results;
  return results.concat(await inProcess(mode, { methods: rest, ...options }, database));
}

/** Tries each method, and resolves to it with its verdict. */
export async function runSuite(methods, { store = "memory" } = {}) {
  const files = [...new Set(methods.map(({ file }) => file))];
  const needsDatabase = files.some((file) => readFileSync(file, "utf8").includes("/postgres.js"));
  const postgres = needsDatabase ? await startPostgres(["fsync=off"]) : undefined;
  try {
    const [races, serials] = await Promise.all(
      ["raced", "serial"].map((mode) => inProcess(mode, { methods, store }, postgres?.url)),
    );
    return withWarnings(
      methods.map((method, index) => ({
        ...method,
        ...judge(races[index], serials[index], readFileSync(method.file, "utf8")),
      })),
    );
  } finally {
    await postgres?.stop();
  }
}

/** The methods that could run once, and those of them that did. */
export function keptShare(verdicts) {
  const keepable = verdicts.filter((verdict) => verdict.keepable);
  const kept = keepable.filter(({ needless }) => needless.length === 0);
  return { kept: kept.length, keepable: keepable.length };
}
