// The program of every contender's process.
import { serve } from "./player.js";
import { collections } from "./workloads/collections.js";
import { inDatabases } from "./workloads/in-databases.js";
import { inMemory } from "./workloads/in-memory.js";
import { jobs } from "./workloads/jobs.js";
import { scans } from "./workloads/scans.js";
import { sharing } from "./workloads/sharing.js";
import { sweep } from "./workloads/sweep.js";
import { tpcc } from "./workloads/tpcc.js";

serve([
  ...inMemory,
  ...scans,
  ...inDatabases,
  ...sharing,
  ...jobs,
  ...collections,
  ...tpcc,
  ...sweep,
]);
