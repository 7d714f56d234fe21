// An object in a database is a checkpoint and the deltas since. This reads and extends that log.
import { isA } from "../classes/realms.js";
import { ReknitError } from "../errors.js";
import { expiryOf } from "../transactions/idempotency.js";
import { Version } from "../transactions/version.js";
import { nameOf } from "../values/handle.js";
import type { Item } from "../values/list.js";
import { respell } from "../values/names.js";
import type { Named } from "../values/stored.js";
import { Table } from "../values/table.js";
import { Unopenable } from "../values/unopenable.js";
import { diff } from "./delta.js";
import { malformed, type RefMaker } from "./encoding.js";
import type { Work } from "./pace.js";
import { patchInPieces } from "./pieces/decoding.js";
import { PieceEncoder } from "./pieces/encoding.js";
import type { Found, History, Name, Revision, Write } from "./store.js";

/** Below this weight a checkpoint costs no more than a delta, and saves a row. */
const SMALL = 1024;
/** What a delta's row counts for beyond its bytes. */
const ROW = 64;

export function revisionOf(version: Version | undefined): Revision | undefined {
  return version?.root && { life: version.life, version: version.number, token: version.token };
}

export function isSameRevision(a: Version, b: Version): boolean {
  if (!a.root || !b.root) return a.root === b.root;
  return a.life === b.life && a.number === b.number && a.token === b.token;
}

function historyIn(found: Found): History | undefined {
  return typeof found === "object" && !(found instanceof Error) ? found : undefined;
}

export function bytesIn(found: Found): number {
  const { checkpoint, deltas = [] } = historyIn(found) ?? {};
  return deltas.reduce((sum, { length }) => sum + length, checkpoint?.length ?? 0);
}

/** Whether the store has found an object at this very version. */
export function isAt(found: Found, version: Version | undefined): boolean {
  const revision = historyIn(found)?.revision;
  if (!revision || !version?.root) return false;
  const { life, number, token } = version;
  return revision.version === number && revision.token === token && revision.life === life;
}

/** Whether what the store has found is neither this version nor a later one of its life. */
export function isBefore(found: Found, version: Version | undefined): boolean {
  const revision = historyIn(found)?.revision;
  if (!revision || !version?.root || revision.life !== version.life) return false;
  return revision.version <= version.number && !isAt(found, version);
}

/** The version that a store's answer leads to, from the one that it was told of. */
export function* catchUp(
  name: Name,
  known: Version | undefined,
  history: History | undefined,
  makeRef: RefMaker,
): Work<Version> {
  if (!history) return known && !known.root ? known : Version.absent();
  const { revision, checkpoint, deltas } = history;
  if (known && !checkpoint && deltas.length === 0) return known;
  try {
    let root: Item = known?.root;
    const spell = (names: Named[]): Named[] => respell(names, name.type);
    // A checkpoint is a delta that replaces everything.
    for (const bytes of checkpoint ? [checkpoint, ...deltas] : deltas) {
      root = yield* patchInPieces(root, bytes, makeRef, spell);
    }
    if (!(root instanceof Table)) malformed("it is not an object");
    const version = new Version(root, revision.life, revision.version);
    version.token = revision.token;
    version.checkpointBytes = checkpoint?.length ?? known?.checkpointBytes ?? 0;
    version.deltaBytes = checkpoint ? 0 : (known?.deltaBytes ?? 0);
    for (const delta of deltas) version.deltaBytes += ROW + delta.length;
    return version;
  } catch (cause) {
    if (cause instanceof Unopenable) throw cause.about(nameOf(name));
    const reason = isA(cause, Error) ? cause.message : String(cause);
    const message = `The stored ${nameOf(name)} is damaged: ${reason}. Restore it from a backup.`;
    throw new ReknitError("STORE_FORMAT", message, { cause });
  }
}

/**
 * A delta, unless the deltas would then outweigh the checkpoint. So loading reads at most twice an
 * object's size, and checkpoints cost, over time, no more than the deltas between them.
 */
export function* changeOf(type: string, before: Version, after: Version): Work<Write["change"]> {
  const { root } = after;
  const revision = revisionOf(after);
  if (!root || !revision) return { kind: "delete" };
  if (before.root && before.life === after.life && root.weight >= SMALL) {
    const encoder = new PieceEncoder();
    const bytes = yield* encoder.write(diff(before.root, root, encoder));
    after.checkpointBytes = before.checkpointBytes;
    after.deltaBytes = before.deltaBytes + ROW + bytes.length;
    if (after.deltaBytes < before.checkpointBytes) return { kind: "delta", revision, bytes };
  }
  const encoder = new PieceEncoder();
  const bytes = yield* encoder.write(encoder.encode(root));
  after.checkpointBytes = bytes.length;
  after.deltaBytes = 0;
  return { kind: "checkpoint", revision, bytes, expires: expiryOf(type, root) };
}
