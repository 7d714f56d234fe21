// Works on a database's jobs until its input ends, and prints each start of one.

import { text } from "node:stream/consumers";
import { open } from "reknit";
import { postgres } from "reknit/postgres";
import { sqlite } from "reknit/sqlite";
import { world } from "./ledger.js";
import type { Orders } from "./worker.js";

const address = JSON.parse(process.argv[2]!) as Orders["address"];
const store = "path" in address ? sqlite(address.path) : postgres(address.url, address);
const base = await open({ store });
const input = text(process.stdin);
world.start = async (name) => {
  console.log(name);
  await (name === "endless" ? input : new Promise(setImmediate));
};
const working = base.work({ concurrency: 8 });
await input;
await base.close();
await working;
