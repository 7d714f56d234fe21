// Faults planted in a temporary copy of the build, to show that the simulation finds them.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadProduct, root, withScratchFolder } from "./product.js";
import { runSeed, type Search } from "./search.js";

type Edit = [file: string, from: string, to: string];

const tables = "sqlite/src/tables.js";
const reading = "sqlite/src/reading.js";
const durable = (name: string): string => `runtime/src/durable/${name}.js`;

const mutants: Record<string, Edit[]> = {
  // A mark is the token of a writer's last batch. Without both, a version's number is all there is.
  "tokens: reads and writes do not compare them": [
    [reading, " && a?.token === b?.token", ""],
    [reading, " && next.parent === known.token", ""],
    [durable("log"), " && a.token === b.token", ""],
    [durable("log"), " && revision.token === token", ""],
    [tables, "!== mark.previous", "< 0"],
    [reading, "sql.mark.get(writer) ?? 0", "Infinity"],
  ],
  "write-token: only writes do not compare it": [
    [
      tables,
      "isSameRevision(head, expected)",
      "isSameRevision(head, expected && { ...expected, token: head?.token })",
    ],
  ],
  "ranges: a batch does not check those of ids": [
    [tables, "of batch.ranges)", "of batch.ranges.filter((it) => it.index))"],
  ],
  "absences: a batch does not check them": [
    [tables, "...batch.checks,", "...batch.checks.filter((it) => it.expected),"],
  ],
  "snapshots: each read sees the latest state": [
    [
      reading,
      "const pace = new Pace();",
      "const pace = new Pace(); sql.rollback.run(); sql.begin.run();",
    ],
  ],
  "finds: a batch does not check their ranges": [
    [tables, "of batch.ranges)", "of batch.ranges.filter((it) => !it.index))"],
  ],
  "watchers: none looks again after a poll": [
    [durable("poller"), "this.#newcomers.push(wake);", ""],
  ],
  "claims: they are not renewed": [["runtime/src/jobs/worker.js", "void this.#renew()", "{}"]],
  "jobs: one is removed after its commit": [
    ["runtime/src/jobs/attempt.js", "active.delete();", ""],
    [
      "runtime/src/jobs/attempt.js",
      "return undefined;\n        }\n        catch",
      "await home.chore('Job.fail', (run) => run.objects.withObject(this.address, (it) => it.exists && it.delete())); return undefined; } catch",
    ],
  ],
  "leases: they never lapse": [[tables, "now + lease.duration", "now + 1e9"]],
};

/** Reports how soon each fault is found, and resolves to whether all were. */
export async function hunt({ seed, count }: Search, only: string[] | undefined): Promise<boolean> {
  let survivors = 0;
  const all = Object.keys(mutants);
  for (const name of only?.map((word) => all.find((it) => it.startsWith(`${word}:`)) ?? word) ??
    all) {
    const edits = mutants[name];
    if (!edits) throw new Error(`There is no planted fault ${name}.`);
    const verdict = await withScratchFolder(async (copy) => {
      plant(copy, name, edits);
      const product = await loadProduct(copy);
      for (let at = seed; at < seed + count; at++) {
        const { faults } = await runSeed(product, at);
        const kinds = [...new Set(faults.map(({ kind }) => kind))];
        if (kinds.length > 0) return `seed ${at} (${kinds.join(", ")})`;
      }
      survivors++;
      return `SURVIVED ${count} seeds`;
    });
    console.log(`${name.padEnd(46)} ${verdict}`);
  }
  return survivors === 0;
}

function plant(copy: string, name: string, edits: Edit[]): void {
  for (const folder of ["runtime", "sql", "sqlite"]) {
    cpSync(join(root, "dist", folder), join(copy, folder), { recursive: true });
  }
  for (const [file, from, to] of edits) {
    const text = readFileSync(join(copy, file), "utf8");
    if (!text.includes(from)) throw new Error(`Update "${name}": ${file} no longer has ${from}`);
    writeFileSync(join(copy, file), text.split(from).join(to));
  }
}
