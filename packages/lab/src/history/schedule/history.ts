import { entry } from "../../entry.js";
import { abortedRead, addReader, inconsistentRead, intermediateRead } from "../history.js";
import { untouched } from "../history.js";
import type { Anomaly, History, ObjectHistory, Recoverability, Version } from "../history.js";
import { type Access, isAccess, type Operation } from "./operation.js";

/** For each read, the write that it saw. A read of the initial state has no entry. */
type Sources = Map<Access, Access>;

/** Aborted transactions are left out of the history. Unfinished ones are taken to commit. */
export function scheduleHistory(operations: Operation[]): History {
  const aborted = new Set(operations.filter((o) => o.kind === "abort").map((o) => o.transaction));
  const kept = operations.filter((operation) => !aborted.has(operation.transaction));
  const byBegin = [...new Set(kept.map((operation) => operation.transaction))];
  const byEnd = [...new Set(kept.map((operation) => operation.transaction).reverse())].reverse();
  const byNumber = byBegin.toSorted((a, b) => a - b);
  const indexes = new Map(byNumber.map((number, index) => [number, index]));

  const sources = sourcesOf(operations);
  const abortedReads = [...sources]
    .filter(([read, write]) => aborted.has(write.transaction) && !aborted.has(read.transaction))
    .map(([read, write]) => abortedRead(nameOf(read), read.item, nameOf(write)));
  const multiversion = operations.some((o) => isAccess(o) && o.version !== undefined);
  // A single-version schedule is judged as if its aborted transactions had never run.
  const { objects, faults } = versionsOf(kept, multiversion ? sources : sourcesOf(kept), indexes);
  return {
    format: multiversion ? "multiversion" : "schedule",
    names: byNumber.map((number) => `T${number}`),
    objects,
    rankings: [byEnd, byBegin, byNumber].map((order) => order.map((n) => indexes.get(n)!)),
    faults: multiversion ? [...abortedReads, ...faults] : faults,
    remarks: multiversion ? [] : abortedReads,
    recoverability: recoverabilityOf(operations, sources),
  };
}

const nameOf = (operation: Operation): string => `T${operation.transaction}`;
const keyOf = (access: Access): string => `${access.item}@${access.transaction}`;

function sourcesOf(operations: Operation[]): Sources {
  const sources: Sources = new Map();
  const aborted = new Set<number>();
  const writes = new Map<string, Access[]>();
  const versions = new Map<string, Access>();
  for (const operation of operations) {
    if (operation.kind === "abort") aborted.add(operation.transaction);
    if (!isAccess(operation)) continue;
    const { kind, item, version } = operation;
    const stack = entry(writes, item, () => []);
    if (kind === "write") {
      stack.push(operation);
      versions.set(keyOf(operation), operation);
      continue;
    }
    while (stack.length > 0 && aborted.has(stack.at(-1)!.transaction)) stack.pop();
    const source = version === undefined ? stack.at(-1) : versions.get(`${item}@${version}`);
    if (source) sources.set(operation, source);
  }
  return sources;
}

function versionsOf(operations: Operation[], sources: Sources, indexes: Map<number, number>) {
  const accesses = operations.filter(isAccess);
  const lastWrites = new Map(accesses.filter((a) => a.kind === "write").map((a) => [keyOf(a), a]));
  const objects = new Map<string, ObjectHistory>();
  const versions = new Map<Access, Version>();
  const written = new Set<string>();
  const faults: Anomaly[] = [];
  for (const access of accesses) {
    const object = entry(objects, access.item, () => untouched(access.item));
    const transaction = indexes.get(access.transaction)!;
    if (access.kind === "write") {
      const version = { writer: transaction, readers: [] };
      object.versions.push(version);
      versions.set(access, version);
      written.add(keyOf(access));
      continue;
    }
    const source = sources.get(access);
    const version = source ? versions.get(source) : object.versions[0];
    if (!version || version.writer === transaction) continue;
    addReader(version, transaction);
    if (written.has(keyOf(access))) faults.push(inconsistentRead(nameOf(access), access.item));
    if (source && source !== lastWrites.get(keyOf(source))) {
      faults.push(intermediateRead(nameOf(access), access.item, nameOf(source)));
    }
  }
  return { objects: [...objects.values()], faults };
}

/** The strictest class that the schedule is in. Here an unfinished transaction stays unfinished. */
function recoverabilityOf(operations: Operation[], sources: Sources): Recoverability {
  const outcomes = new Map<number, "commit" | "abort">();
  const dirtySources = new Map<number, number[]>();
  const lastWriters = new Map<string, number>();
  let strict = true;
  for (const operation of operations) {
    const { kind, transaction } = operation;
    if (kind === "commit" || kind === "abort") {
      const writers = kind === "commit" ? (dirtySources.get(transaction) ?? []) : [];
      if (writers.some((writer) => outcomes.get(writer) !== "commit")) return "nonrecoverable";
      outcomes.set(transaction, kind);
    } else if (kind === "write") {
      const writer = lastWriters.get(operation.item) ?? transaction;
      if (writer !== transaction && !outcomes.has(writer)) strict = false;
      lastWriters.set(operation.item, transaction);
    } else if (kind === "read") {
      const writer = sources.get(operation)?.transaction ?? transaction;
      if (writer === transaction || outcomes.get(writer) === "commit") continue;
      entry(dirtySources, transaction, () => []).push(writer);
    }
  }
  if (dirtySources.size > 0) return "recoverable";
  return strict ? "strict" : "cascadeless";
}
