// Opens a database when its input ends, and prints how many boxes there are.

import { text } from "node:stream/consumers";
import Sqlite from "better-sqlite3";
import { open } from "reknit";
import { postgres } from "reknit/postgres";
import { sqlite } from "reknit/sqlite";
import { Box } from "./box.js";
import type { Orders } from "./worker.js";

const address = JSON.parse(process.argv[2]!) as Orders["address"];
/** It kills itself after the first SQLite statement that holds this text. */
const dieAfter = process.argv[3];

const { exec } = Sqlite.prototype;
Sqlite.prototype.exec = function (this: Sqlite.Database, statement: string) {
  // A small cache makes SQLite write the unfinished transaction to its log.
  exec.call(this, `PRAGMA cache_size = 1; ${statement}`);
  if (dieAfter && statement.includes(dieAfter)) process.kill(process.pid, "SIGKILL");
  return this;
};

console.log("ready");
await text(process.stdin);
const store = "path" in address ? sqlite(address.path) : postgres(address.url, address);
const base = await open({ store });
console.log((await base.list(Box)).length);
await base.close();
