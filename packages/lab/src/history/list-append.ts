import { entry } from "../entry.js";
import { abortedRead, addReader, inconsistentRead, intermediateRead } from "./history.js";
import { type Anomaly, type History, type ObjectHistory, untouched } from "./history.js";
import type { Attempt, Element } from "./jepsen.js";

interface Append {
  attempt: Attempt;
  /** The same attempt's previous append to this key. */
  previous: Element | undefined;
  last: boolean;
}

interface Read {
  attempt: Attempt;
  list: Element[];
  /** The attempt's latest append to this key at the time. */
  own: Element | undefined;
}

interface Key {
  name: string;
  appends: Map<Element, Append>;
  reads: Read[];
}

/**
 * A list only grows, so the longest read of a key gives the order of its versions, and the length
 * of any other read says which version that saw. Appends that no one saw come after them all.
 */
export function listAppendHistory(attempts: Attempt[]): History {
  const faults: Anomaly[] = [];
  const keys = keysOf(attempts);
  const longest = keys.map((key) => longestRead(key, faults));

  // An attempt of unknown outcome committed if anyone saw one of its appends.
  const seen = new Set<Attempt | undefined>();
  keys.forEach(({ appends }, at) => {
    for (const element of longest[at]?.list ?? []) seen.add(appends.get(element)?.attempt);
  });
  const committed = attempts.filter(
    (attempt) => attempt.outcome === "ok" || (attempt.outcome === "info" && seen.has(attempt)),
  );
  const indexes = new Map(committed.map((attempt, index) => [attempt, index]));
  const objects = keys.map((key, at) => objectOf(key, longest[at], indexes, faults));
  return {
    format: "jepsen",
    names: committed.map((attempt) => attempt.name),
    objects,
    spans: committed,
    faults,
    recoverability: faults.some((fault) => fault.code === "G1a") ? "nonrecoverable" : null,
  };
}

function keysOf(attempts: Attempt[]): Key[] {
  const keys = new Map<Element, Key>();
  for (const attempt of attempts) {
    const appended = new Map<Key, Element>();
    for (const step of attempt.steps) {
      const name = `key ${step.key}`;
      const key = entry(keys, step.key, () => ({ name, appends: new Map(), reads: [] }));
      const previous = appended.get(key);
      if (step.kind === "read") {
        key.reads.push({ attempt, list: step.list, own: previous });
        continue;
      }
      if (key.appends.has(step.element)) {
        throw attempt.error(`${step.element} is appended to ${name} twice; make elements unique`);
      }
      if (previous !== undefined) key.appends.get(previous)!.last = false;
      key.appends.set(step.element, { attempt, previous, last: true });
      appended.set(key, step.element);
    }
  }
  return [...keys.values()];
}

/** Finds the longest read, and drops the reads that are not a prefix of it. */
function longestRead(key: Key, faults: Anomaly[]): Read | undefined {
  if (key.reads.length === 0) return undefined;
  const longest = key.reads.reduce((a, b) => (b.list.length > a.list.length ? b : a));
  key.reads = key.reads.filter(({ attempt, list }) => {
    if (list.every((element, at) => element === longest.list[at])) return true;
    const readers = `${attempt.name} and ${longest.attempt.name}`;
    const detail = `${readers} read lists of ${key.name} of which neither begins with the other`;
    faults.push({ name: "incompatible order", code: null, detail });
    return false;
  });
  return longest;
}

function objectOf(
  { name, appends, reads }: Key,
  longest: Read | undefined,
  indexes: Map<Attempt, number>,
  faults: Anomaly[],
): ObjectHistory {
  const object = untouched(name);
  const byLength = [object.versions[0]!];
  const seen = new Set<Element>();
  for (const element of longest?.list ?? []) {
    const reader = longest!.attempt.name;
    const fault = (kind: string, why: string) =>
      faults.push({ name: kind, code: null, detail: `${reader} read ${element} in ${name}${why}` });
    const append = appends.get(element);
    if (!append) fault("garbage read", ", which no one appended");
    else if (seen.has(element)) fault("duplicate element", " twice");
    else if (append.attempt.outcome === "fail") {
      faults.push(abortedRead(reader, name, append.attempt.name));
    } else {
      if (append.previous !== undefined && !seen.has(append.previous)) {
        fault("reordered appends", ` without ${append.previous} before it`);
      }
      object.versions.push({ writer: indexes.get(append.attempt)!, readers: [] });
    }
    seen.add(element);
    byLength.push(object.versions.at(-1)!);
  }
  for (const { attempt, list, own } of reads) {
    addReader(byLength[list.length]!, indexes.get(attempt)!);
    // A read ends with its attempt's latest append, and never with one that is yet to be made.
    const source = appends.get(list.at(-1)!);
    if (own === undefined ? source?.attempt === attempt : list.at(-1) !== own) {
      faults.push(inconsistentRead(attempt.name, name));
    }
    if (source && !source.last && source.attempt !== attempt) {
      faults.push(intermediateRead(attempt.name, name, source.attempt.name));
    }
  }
  for (const [element, { attempt, last }] of appends) {
    const writer = indexes.get(attempt);
    if (last && writer !== undefined && !seen.has(element)) object.lateWriters.push(writer);
  }
  return object;
}
