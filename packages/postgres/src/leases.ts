import type { Batch, Lease, Name } from "@reknit/runtime/store";
import { bytes, integer, rows } from "./literals.js";
import type { Schema } from "./schema.js";

/** Selects those of the names on which another owner holds a live lease that goes first. */
export function selectLeased(schema: Schema, names: readonly Name[], by: Batch | Lease): string {
  const owner = bytes(by.owner);
  const older =
    by.ticket === undefined ? "" : `AND (ticket, owner) < (${integer(by.ticket)}, ${owner})`;
  return `
    SELECT class, id FROM ${schema.leases}
    WHERE (class, id) IN (${rows(names)}) AND expires > now() AND owner <> ${owner} ${older}`;
}

export function insertLease(schema: Schema, lease: Lease): string {
  const expires = `now() + ${integer(lease.duration)} * interval '1 millisecond'`;
  const columns = [bytes(lease.id), bytes(lease.owner), integer(lease.ticket), expires];
  return `INSERT INTO ${schema.leases} ${rows(lease.names, () => columns)} ON CONFLICT DO NOTHING`;
}

export function deleteLeases(schema: Schema, ids: readonly string[]): string {
  return `DELETE FROM ${schema.leases} WHERE lease IN (${ids.map(bytes).join(", ")})`;
}
