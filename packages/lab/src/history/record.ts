import { type Entry, isObject } from "./json.js";

/** One record of a recording. */
export interface Commit {
  id: string;
  start: number;
  end: number;
  reads: VersionName[];
  writes: VersionName[];
  absent: string[];
  ranges: Range[];
  /** Release 0.1.0 records no absences, and a deletion as any other write. */
  marksDeletions: boolean;
}

export interface VersionName {
  object: string;
  version: number;
  deleted?: boolean;
}

export interface Range {
  class: string;
  prefix?: string;
  after?: string;
  limit?: number;
  ids: string[];
}

/** `ids` has those of the records before it. */
export function commitOf({ fields, error }: Entry, ids: Set<string>): Commit {
  const { reknit, id, start, end, reads, writes, absent = [], ranges = [] } = fields;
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
  if (!writes.every(({ deleted = false }) => typeof deleted === "boolean")) {
    throw error('"deleted" must be true or false');
  }
  if (!areStrings(absent)) throw error('"absent" must be a list of "Class/id"');
  if (!Array.isArray(ranges) || !ranges.every(isRange)) {
    throw error('"ranges" must be a list of {"class", "prefix"?, "after"?, "limit"?, "ids"}');
  }
  return { id, start, end, reads, writes, absent, ranges, marksDeletions: "absent" in fields };
}

function isTime(value: unknown): value is number {
  return Number.isFinite(value);
}

function namesVersions(list: unknown, least: number): list is VersionName[] {
  const valid = ({ object, version }: Record<string, unknown>) =>
    typeof object === "string" && Number.isSafeInteger(version) && (version as number) >= least;
  return Array.isArray(list) && list.every((item) => isObject(item) && valid(item));
}

function areStrings(list: unknown): list is string[] {
  return Array.isArray(list) && list.every((item) => typeof item === "string");
}

function isRange(range: unknown): range is Range {
  if (!isObject(range)) return false;
  const { prefix = "", after = "", limit = 0, ids } = range;
  const isCount = Number.isSafeInteger(limit) && (limit as number) >= 0;
  return isCount && areStrings([range.class, prefix, after]) && areStrings(ids);
}
