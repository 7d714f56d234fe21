// An object in a database is a checkpoint and the deltas since. This reads and extends that log.
import { ReknitError } from "../errors.js";
import { expiryOf } from "../transactions/idempotency.js";
import { Version } from "../transactions/version.js";
import { nameOf } from "../values/handle.js";
import type { Item } from "../values/list.js";
import { respell } from "../values/names.js";
import { Table } from "../values/table.js";
import { Unopenable } from "../values/unopenable.js";
import { diff, patch } from "./delta.js";
import { Decoder, Encoder, malformed, type RefMaker } from "./encoding.js";
import type { History, Name, Revision, Write } from "./store.js";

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

/** The version that a store's answer leads to, from the one that it was told of. */
export function catchUp(
  name: Name,
  known: Version | undefined,
  history: History | undefined,
  makeRef: RefMaker,
): Version {
  if (!history) return known && !known.root ? known : Version.absent();
  const { revision, checkpoint, deltas } = history;
  if (known && !checkpoint && deltas.length === 0) return known;
  try {
    let root: Item = known?.root;
    // A checkpoint is a delta that replaces everything.
    for (const bytes of checkpoint ? [checkpoint, ...deltas] : deltas) {
      const decoder = new Decoder(bytes, makeRef, (names) => respell(names, name.type));
      root = patch(root, decoder.json, decoder);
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
    const reason = cause instanceof Error ? cause.message : String(cause);
    const message = `The stored ${nameOf(name)} is damaged: ${reason}. Restore it from a backup.`;
    throw new ReknitError("STORE_FORMAT", message, { cause });
  }
}

/**
 * A delta, unless the deltas would then outweigh the checkpoint. So loading reads at most twice an
 * object's size, and checkpoints cost, over time, no more than the deltas between them.
 */
export function changeOf(type: string, before: Version, after: Version): Write["change"] {
  const { root } = after;
  const revision = revisionOf(after);
  if (!root || !revision) return { kind: "delete" };
  if (before.root && before.life === after.life && root.weight >= SMALL) {
    const encoder = new Encoder();
    const bytes = encoder.toBytes(diff(before.root, root, encoder));
    after.checkpointBytes = before.checkpointBytes;
    after.deltaBytes = before.deltaBytes + ROW + bytes.length;
    if (after.deltaBytes < before.checkpointBytes) return { kind: "delta", revision, bytes };
  }
  const encoder = new Encoder();
  const bytes = encoder.toBytes(encoder.encode(root));
  after.checkpointBytes = bytes.length;
  after.deltaBytes = 0;
  return { kind: "checkpoint", revision, bytes, expires: expiryOf(type, root) };
}
