import type { Store } from "@reknit/runtime/store";
import { PostgresConnection } from "./connection.js";
import type { PostgresPool } from "./pool.js";
import { Server } from "./server.js";

/** PostgreSQL cuts a longer name short, which would let two schemas become one. */
const LONGEST_NAME = 63;

/**
 * A store in PostgreSQL, which any number of processes may share. Its tables are created on first
 * use, in the schema `reknit` unless another is named. A URL needs the package `pg`. A pool stays
 * yours: closing the object base does not end it.
 */
export function postgres(
  urlOrPool: string | PostgresPool,
  { schema = "reknit" }: { schema?: string | undefined } = {},
): Store {
  if (!isUrl(urlOrPool) && !isPool(urlOrPool)) {
    throw new TypeError(
      'postgres() takes a URL such as "postgres://user@localhost/shop", or a Pool from "pg".',
    );
  }
  if (!isName(schema)) {
    throw new TypeError(`A schema's name is 1 to ${LONGEST_NAME} bytes of text without NUL.`);
  }
  return {
    connect: async (deadline) =>
      PostgresConnection.open(await Server.at(urlOrPool), schema, deadline),
  };
}

function isUrl(value: unknown): boolean {
  return typeof value === "string" && /^(postgres(ql)?:\/\/|socket:|\/)/i.test(value);
}

/** A lone `pg.Client` also has `connect`, but cannot serve two transactions. */
function isPool(value: unknown): boolean {
  return typeof value === "object" && value !== null && "connect" in value && "totalCount" in value;
}

function isName(value: unknown): boolean {
  if (typeof value !== "string" || !/^[^\0\p{Surrogate}]+$/u.test(value)) return false;
  return Buffer.byteLength(value) <= LONGEST_NAME;
}
