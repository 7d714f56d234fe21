import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import reknit from "reknit/esbuild";
import { type RunningServer, startPostgres } from "../../../test/support/servers.js";
import type { Commands } from "./player.js";
import type { Engine, Place } from "./workload.js";

// Inside the checkout, so that the bundles find the built package and the peers.
const scratch = join(import.meta.dirname, "../../../.scratch");

/** What contenders run in: their program, built with and without the compiler, and databases. */
export class Arena {
  #postgres: Promise<RunningServer> | undefined;
  #places = 0;

  /** With `profiles`, each process leaves a CPU profile in that folder. */
  static async build(entry: string, profiles?: string): Promise<Arena> {
    fs.mkdirSync(scratch, { recursive: true });
    const folder = fs.mkdtempSync(join(scratch, "bench-"));
    for (const [name, plugins] of Object.entries({ plain: [], compiled: [reknit()] })) {
      await build({
        entryPoints: [entry],
        outfile: join(folder, `${name}.js`),
        bundle: true,
        packages: "external",
        format: "esm",
        target: "node20",
        plugins,
      });
    }
    return new Arena(folder, profiles ? ["--cpu-prof", `--cpu-prof-dir=${profiles}`] : []);
  }

  private constructor(
    private readonly folder: string,
    private readonly flags: readonly string[],
  ) {}

  spawn(isCompiled = false, flags: readonly string[] = []): Player {
    const program = join(this.folder, isCompiled ? "compiled.js" : "plain.js");
    const execArgv = ["--expose-gc", ...this.flags, ...flags];
    return new Player(fork(program, { execArgv, serialization: "advanced" }));
  }

  /** A file or a schema that nothing has used. */
  async place(engine: Engine): Promise<Omit<Place, "isFirst">> {
    const schema = `bench_${++this.#places}`;
    if (engine !== "postgres") return { engine, schema, location: join(this.folder, schema) };
    const { url } = await (this.#postgres ??= startPostgres());
    return { engine, schema, location: url };
  }

  async close(): Promise<void> {
    await (await this.#postgres)?.stop();
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}

/** The parent's end of a contender's process. */
export class Player {
  readonly #exit: Promise<unknown[]>;

  constructor(private readonly child: ChildProcess) {
    this.#exit = once(child, "exit");
  }

  async run<Name extends keyof Commands>(
    name: Name,
    ...args: Parameters<Commands[Name]>
  ): Promise<Awaited<ReturnType<Commands[Name]>>> {
    this.child.send([name, ...args]);
    const died = this.#exit.then(([code, signal]) => [
      { failure: `The process ended with ${signal ?? code}.` },
    ]);
    const [{ value, failure }] = await Promise.race([once(this.child, "message"), died]);
    if (failure) throw new Error(failure);
    return value;
  }

  async stop(): Promise<void> {
    if (this.child.connected) this.child.disconnect();
    await this.#exit;
  }
}
