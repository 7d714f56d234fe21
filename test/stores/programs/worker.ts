// One process of the bank. It reports each outcome as a line of JSON, before it does anything else.

import { writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import Sqlite from "better-sqlite3";
import { open, type Store } from "reknit";
import { postgres } from "reknit/postgres";
import { sqlite } from "reknit/sqlite";
import { work } from "./teller.js";

export type Stage =
  | "before the write"
  | "inside SQLite's transaction"
  | "before SQLite's COMMIT"
  | "after the write"
  | "holding a lease";

export interface Orders {
  address: { path: string } | { url: string; schema: string };
  name: string;
  seed: number;
  /** Without it, the worker goes on until its input ends. */
  operations?: number;
  /** Where it kills itself, once it has made some commits. */
  dieAt?: Stage;
  /** Whom to run as, once its code is loaded. */
  uid?: number;
}

const { address, name, seed, operations, dieAt, uid } = JSON.parse(process.argv[2]!) as Orders;
let reported = 0;

function say(message: object): void {
  const line = Buffer.from(`${JSON.stringify(message)}\n`);
  for (let sent = 0; sent < line.length;) {
    try {
      sent += writeSync(1, line, sent);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    }
  }
}

function reach(stage: Stage): void {
  if (stage === dieAt && reported >= 10) process.kill(process.pid, "SIGKILL");
}

function withStages(store: Store): Store {
  return {
    async connect(deadline) {
      const connection = await store.connect(deadline);
      const [write, reserve] = [
        connection.write.bind(connection),
        connection.reserve.bind(connection),
      ];
      connection.write = async (batch) => {
        reach("before the write");
        // Only a process that keeps losing takes a lease.
        if (dieAt === "holding a lease") await sleep(30);
        const refused = await write(batch);
        if (refused.length === 0) reach("after the write");
        return refused;
      };
      connection.reserve = async (lease, by) => {
        const isFirst = await reserve(lease, by);
        reach("holding a lease");
        return isFirst;
      };
      return connection;
    },
  };
}

function watchSqlite(): void {
  const statements = Object.getPrototypeOf(new Sqlite(":memory:").prepare("SELECT 1"));
  const { run } = statements;
  let isWriting = false;
  statements.run = function (this: Sqlite.Statement, ...values: unknown[]) {
    if (isWriting && this.source === "COMMIT") reach("before SQLite's COMMIT");
    const result = run.apply(this, values);
    isWriting = /reknit_(checkpoints|deltas|writers)/.test(this.source);
    if (this.source.includes("reknit_objects")) reach("inside SQLite's transaction");
    return result;
  };
}

if ("path" in address) watchSqlite();
if (uid !== undefined) process.setuid!(uid);

const store = "path" in address ? sqlite(address.path) : postgres(address.url, address);
const base = await open({ store: withStages(store), record: (record) => say({ record }) });
let isDismissed = false;
process.stdin.on("end", () => (isDismissed = true));
say({ ready: true });
await new Promise((start) => process.stdin.once("data", start));

await work(base, {
  name,
  seed,
  callers: 4,
  goOn: (begun) => (operations === undefined ? !isDismissed : begun < operations),
  report(outcome) {
    reported++;
    say({ outcome });
  },
});
await base.close();
process.stdin.destroy();
