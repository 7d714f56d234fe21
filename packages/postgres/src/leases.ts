import type { Batch, Lease, Name, Reserved } from "@reknit/runtime/store";
import { bytes, integer, rows, textOf } from "./literals.js";
import type { Schema } from "./schema.js";
import type { Row } from "./session.js";

/** Selects those of the names on which another owner holds a live lease that goes first. */
export function selectLeased(
  schema: Schema,
  names: readonly Name[],
  { owner, ticket, heeded }: Pick<Batch, "owner" | "ticket" | "heeded">,
): string {
  const older =
    ticket === undefined ? "true" : `(ticket, owner) < (${integer(ticket)}, ${bytes(owner)})`;
  const unheeded = heeded?.length ? `lease NOT IN (${heeded.map(bytes).join(", ")})` : !!heeded;
  return `
    SELECT class, id FROM ${othersOn(schema, names, owner)}
    AND CASE WHEN claim IS NULL THEN ${older} ELSE ${unheeded} END`;
}

export function selectReservations(schema: Schema, names: readonly Name[], owner: string): string {
  const texts = ["class", "id", "lease", "convert_to(claim, 'UTF8')"];
  return `
    SELECT ticket::text, ${texts.map((column) => `encode(${column}, 'hex')`).join(", ")}
    FROM ${othersOn(schema, names, owner)} AND claim IS NOT NULL`;
}

export function reservedOf([ticket, ...texts]: Row): Reserved {
  const [type = "", id = "", lease = "", claim = ""] = texts.map((text) => textOf(text!));
  return { type, id, lease, ticket: Number(ticket), claim };
}

export function insertLease(schema: Schema, lease: Lease): string {
  const expires = `now() + ${integer(lease.duration)} * interval '1 millisecond'`;
  const columns = [bytes(lease.id), bytes(lease.owner), integer(lease.ticket), expires];
  const values = rows(lease.names, ({ claim }) => [
    ...columns,
    claim === undefined ? "NULL" : `convert_from(${bytes(claim)}, 'UTF8')`,
  ]);
  return `INSERT INTO ${schema.leases} ${values} ON CONFLICT DO NOTHING`;
}

export function deleteLeases(schema: Schema, ids: readonly string[]): string {
  return `DELETE FROM ${schema.leases} WHERE lease IN (${ids.map(bytes).join(", ")})`;
}

function othersOn(schema: Schema, names: readonly Name[], owner: string): string {
  return `${schema.leases}
    WHERE (class, id) IN (${rows(names)}) AND expires > now() AND owner <> ${bytes(owner)}`;
}
