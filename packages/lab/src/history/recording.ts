import { entry } from "../entry.js";
import { existenceOf } from "./existence.js";
import { addReader, type Anomaly, type History, untouched } from "./history.js";
import type { Entry } from "./json.js";
import { commitOf, type VersionName } from "./record.js";

interface Use {
  transaction: number;
  version: number;
  write: boolean;
}

/** Reads what the engine's recorder wrote: one record for each committed transaction. */
export function recordedHistory(entries: Entry[]): History {
  const ids = new Set<string>();
  const commits = entries.map((record) => commitOf(record, ids));
  // The verdict must not depend on the order in which files were joined.
  commits.sort((a, b) => a.end - b.end || (a.id < b.id ? -1 : 1));
  const names = commits.map((commit) => commit.id);

  const uses = new Map<string, Use[]>();
  commits.forEach(({ reads, writes }, transaction) => {
    const add = ({ object, version }: VersionName, write: boolean) =>
      entry(uses, object, () => []).push({ transaction, version, write });
    for (const read of reads) add(read, false);
    for (const write of writes) add(write, true);
  });

  const faults: Anomaly[] = [];
  const objects = [...uses].map(([name, list]) => {
    const object = untouched(name);
    let previous: Use | undefined;
    list.sort((a, b) => a.version - b.version || Number(b.write) - Number(a.write));
    for (const use of list) {
      if (!use.write) {
        // If this version's writer is missing, the read still lies between the known writes.
        addReader(object.versions.at(-1)!, use.transaction);
        continue;
      }
      if (previous?.version === use.version && previous.transaction !== use.transaction) {
        const writers = `${names[previous.transaction]} and ${names[use.transaction]}`;
        const detail = `${writers} both wrote version ${use.version} of ${name}`;
        faults.push({ name: "duplicate version", code: null, detail });
      }
      object.versions.push({ writer: use.transaction, readers: [] });
      previous = use;
    }
    return object;
  });
  const existence = existenceOf(commits);
  return {
    format: "reknit",
    names,
    objects,
    existence,
    spans: commits,
    faults,
    recoverability: null,
  };
}
