import { existsSync } from "node:fs";
import type { Bulk } from "@reknit/sql";
import { UsageError } from "../usage-error.js";

const POSTGRES = /^(postgres(ql)?:\/\/|socket:)/i;
/** A mistyped or foreign address. It may hold a password, so no message may take it for a path. */
const ADDRESS = /^[a-z][\w+]+:|:.*@|password\s*=/i;

/** The database that a command's arguments name. */
export async function placeOf(
  command: string,
  [place, ...others]: string[],
  schema: string | undefined,
): Promise<Bulk> {
  const wanted = 'a SQLite file, or a URL such as "postgres://user@localhost/shop"';
  if (!place?.trim() || place === "-" || others.length > 0) {
    throw new UsageError(`Name one database: ${wanted}. See "reknit ${command} --help".`);
  }
  if (POSTGRES.test(place)) {
    const { postgresInBulk } = await import("@reknit/postgres/bulk");
    try {
      return postgresInBulk(place, schema);
    } catch (error) {
      throw new UsageError((error as TypeError).message);
    }
  }
  if (place === ":memory:" || (ADDRESS.test(place.replace(/^[a-z]:/i, "")) && !existsSync(place))) {
    throw new UsageError(`That is no address that Reknit knows. Give ${wanted}.`);
  }
  if (schema !== undefined)
    throw new UsageError("--schema is for PostgreSQL. A SQLite file has none.");
  return (await import("@reknit/sqlite/bulk")).sqliteInBulk(place);
}
