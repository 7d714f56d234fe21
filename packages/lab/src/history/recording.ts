import { entry } from "../entry.js";
import { addReader, type Anomaly, type History, untouched } from "./history.js";
import { type Entry, isObject } from "./json.js";

interface Commit {
  id: string;
  start: number;
  end: number;
  reads: VersionName[];
  writes: VersionName[];
}

interface VersionName {
  object: string;
  version: number;
}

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
  return { format: "reknit", names, objects, spans: commits, faults, recoverability: null };
}

function commitOf({ fields, error }: Entry, ids: Set<string>): Commit {
  const { reknit, id, start, end, reads, writes } = fields;
  if (typeof reknit === "number" && reknit > 1) {
    throw error(`this record has format ${reknit}; upgrade reknit to read it`);
  }
  if (reknit !== 1) throw error('expected a record with "reknit": 1');
  if (typeof id !== "string" || id === "") throw error('"id" must be a non-empty string');
  if (ids.has(id)) throw error(`the id ${JSON.stringify(id)} recurs; was a file joined twice?`);
  ids.add(id);
  if (!isTime(start) || !isTime(end)) throw error('"start" and "end" must be milliseconds');
  if (end < start) throw error('"end" is before "start"');
  const shape = (least: number) => `a list of {"object": string, "version": ${least} or more}`;
  if (!namesVersions(reads, 0)) throw error(`"reads" must be ${shape(0)}`);
  if (!namesVersions(writes, 1)) throw error(`"writes" must be ${shape(1)}`);
  return { id, start, end, reads, writes };
}

function isTime(value: unknown): value is number {
  return Number.isFinite(value);
}

function namesVersions(list: unknown, least: number): list is VersionName[] {
  const valid = ({ object, version }: Record<string, unknown>) =>
    typeof object === "string" && Number.isSafeInteger(version) && (version as number) >= least;
  return Array.isArray(list) && list.every((item) => isObject(item) && valid(item));
}
