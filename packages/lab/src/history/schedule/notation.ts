import { entry } from "../../entry.js";
import { errorAt } from "../../input-error.js";
import { operationsInOrder } from "./layout.js";
import { type Access, isAccess, type Operation } from "./operation.js";
import { Page } from "./page.js";

const NUMBERED = /^(.*\p{L})_?(\d+)$/u;

/** Reads a schedule such as `S: r1(X); W2[X, 5] c1`, or a table of one. */
export function parseNotation(text: string): Operation[] {
  const operations = operationsInOrder(new Page(text));
  takeNumbersAsVersions(operations.filter(isAccess));
  const spellings = new Map<string, string>();
  for (const access of operations.filter(isAccess)) {
    access.item = entry(spellings, access.item.toLowerCase(), () => access.item);
  }
  assertWellFormed(operations, text);
  return operations;
}

/**
 * In `w1[x1] r2[x1] r3[x0]` the digits name versions; in `r1(A1) w2(A1)` they are part of a name.
 * They are versions if every numbered write bears its own transaction's number, and the numbered
 * reads all name version 0 or an earlier write. One read of version 0 beside a numbered write
 * settles it too, so that a mistyped version is an error and not a new item.
 */
function takeNumbersAsVersions(accesses: Access[]): void {
  if (accesses.some((access) => access.version !== undefined)) return;
  const numbered = new Map<Access, Pick<Access, "item" | "version">>();
  const written = new Set<string>();
  const seen = { read: false, write: false, initial: false, unwritten: false };
  for (const access of accesses) {
    const [, item = access.item, digits] = NUMBERED.exec(access.item) ?? [];
    if (access.kind === "write") written.add(`${item.toLowerCase()}@${access.transaction}`);
    if (digits === undefined) continue;
    const version = Number(digits);
    numbered.set(access, { item, version });
    seen[access.kind] = true;
    if (access.kind === "write") {
      if (version !== access.transaction) return;
    } else if (version === 0) seen.initial = true;
    else if (!written.has(`${item.toLowerCase()}@${version}`)) seen.unwritten = true;
  }
  if (!seen.read || (seen.unwritten && !(seen.initial && seen.write))) return;
  for (const [access, versioned] of numbered) Object.assign(access, versioned);
}

function assertWellFormed(operations: Operation[], text: string): void {
  const latest = new Map<number, Operation["kind"]>();
  const written = new Set<string>();
  for (const operation of operations) {
    const { kind, transaction, offset } = operation;
    const fail = (message: string) => errorAt(text, offset, `T${transaction} ${message}`);
    const previous = latest.get(transaction);
    latest.set(transaction, kind);
    if (previous === "commit" || previous === "abort") {
      const ended = previous === "commit" ? "committed" : "aborted";
      throw fail(`has already ${ended}; give a new attempt a new number`);
    }
    if (kind === "begin" && previous) throw fail("has already begun");
    if (!isAccess(operation)) continue;
    if (previous === "end") throw fail("has already ended; only its commit or abort can follow");
    const { item, version } = operation;
    if (kind === "write") {
      if ((version ?? transaction) !== transaction) {
        throw fail(`cannot write version ${version}; a version bears its writer's number`);
      }
      written.add(`${item}@${transaction}`);
    } else if (version && !written.has(`${item}@${version}`)) {
      throw fail(`reads ${item} from T${version}, which has not written it`);
    }
  }
}
