import type { Batch, Lease, Name, Reserved } from "@reknit/runtime/store";
import type { Schema } from "./schema.js";
import type { Row } from "./session.js";
import { asText, bytes, integer, isAmong, rows, type Sql, sql, textOf, texts } from "./sql.js";

/** Selects those of the names on which another owner holds a live lease that goes first. */
export function selectLeased(
  schema: Schema,
  names: readonly Name[],
  { owner, ticket = Infinity, heeded }: Pick<Batch, "owner" | "ticket" | "heeded">,
): Sql {
  const writer = {
    owner: bytes(owner),
    ticket: integer(ticket),
    heeded: heeded ? texts(heeded) : "NULL::bytea[]",
  };
  return sql`
    SELECT DISTINCT class, id FROM ${schema.leases}
    WHERE ${isAmong(names)} AND ${standsInTheWay(writer)}`;
}

/** A condition on a lease. A writer whose `heeded` is null yields to no reservation. */
function standsInTheWay({
  owner,
  ticket,
  heeded,
}: Record<"owner" | "ticket" | "heeded", Sql>): Sql {
  return sql`${isAnothers(owner)} AND CASE WHEN claim IS NULL
    THEN (ticket, owner) < (${ticket}, ${owner}) ELSE lease <> ALL (${heeded}) END`;
}

export function selectReservations(schema: Schema, names: readonly Name[], owner: string): Sql {
  const columns = ["class", "id", "lease", "convert_to(claim, 'UTF8')"];
  return sql`
    SELECT ticket, ${columns.map((column) => `encode(${column}, 'hex')`).join(", ")}
    FROM ${schema.leases}
    WHERE ${isAmong(names)} AND ${isAnothers(bytes(owner))} AND claim IS NOT NULL`;
}

export function reservedOf([ticket, ...columns]: Row): Reserved {
  const [type = "", id = "", lease = "", claim = ""] = columns.map(textOf);
  return { type, id, lease, ticket: Number(ticket), claim };
}

export function insertLease(schema: Schema, lease: Lease): Sql {
  return sql`
    INSERT INTO ${schema.leases}
    SELECT class, id, ${bytes(lease.id)}, ${bytes(lease.owner)}, ${integer(lease.ticket)},
      now() + ${integer(lease.duration)} * interval '1 millisecond', ${asText("claim")}
    FROM ${rows(lease.names, ({ claim }) => ({ claim: bytes(claim) }))} ON CONFLICT DO NOTHING`;
}

export function deleteLeases(schema: Schema, ids: readonly string[]): Sql {
  return sql`DELETE FROM ${schema.leases} WHERE lease = ANY (${texts(ids)})`;
}

function isAnothers(owner: Sql): Sql {
  return sql`expires > now() AND owner <> ${owner}`;
}
