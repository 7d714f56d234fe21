// Brings a schema to today's format, whichever other processes are starting or running on it.
import { ReknitError } from "@reknit/runtime/store";
import {
  checkLayout,
  foreign,
  FORMAT,
  formatOf,
  type Layout,
  layoutOf,
  planMigration,
  timeLeft,
} from "@reknit/sql";
import { dialectOf, SETTINGS } from "./dialect.js";
import { isReshaped, LOCK_TIMEOUT, mayPass, stateOf } from "./failure.js";
import { definitions, entriesTable, LAYOUT, placeOf, type Schema, schemaOf } from "./schema.js";
import type { Server } from "./server.js";
import type { Row, Session } from "./session.js";
import { asText, bytes, identifier, type Sql, sql } from "./sql.js";

/** IF NOT EXISTS does not cover an object that another process is creating at this moment. */
const CREATED_MEANWHILE = /^(23505|42P06|42P07|42710)$/;

/** A server that cannot be reached at the start is more often a wrong address than an outage. */
const FIRST_CONTACT_TIME = 2_000;

/** Why a migration may fail, by SQLSTATE. */
const OBSTACLES: Readonly<Record<string, string>> = {
  [LOCK_TIMEOUT]: "A long transaction is using its tables: let that end, or stop its process",
  "42501": "That takes the role that owns its tables: open it once as that role",
};

type Ask = (statement: Sql) => Promise<Row[]>;

/** Creates or migrates the tables. Writes nothing to a schema that it refuses. */
export function prepareSchema(server: Server, name: string, deadline: number): Promise<Schema> {
  const contactBy = Date.now() + FIRST_CONTACT_TIME;
  const worthRepeating = (error: unknown): boolean => {
    const state = stateOf(error);
    if (state === undefined && Date.now() > contactBy) return false;
    // A column that we meant to rename is gone if another process has migrated first.
    return mayPass(error) || isReshaped(error) || CREATED_MEANWHILE.test(state ?? "");
  };
  const attempt = (session: Session) =>
    prepare(session, name, deadline).finally(() => session.end());
  return server.persist(deadline, attempt, worthRepeating);
}

async function prepare(session: Session, name: string, deadline: number): Promise<Schema> {
  const ask: Ask = async (statement) => (await session.run([statement], deadline))[0]!;
  const { schema, format } = await survey(ask, name);
  if (format === undefined) await createTables(ask, name, schema);
  if (format !== FORMAT) {
    const changes = await migration(ask, name, schema);
    // Everyone queues behind a lock that we wait for, so the wait must end before we give up.
    const begin = schema.dialect.begin("write", { deadline, lockWait: timeLeft(deadline) / 2 });
    await session.run([...begin, ...changes, "COMMIT"], deadline).catch((error) => {
      throw explainObstacle(name, error);
    });
  }
  await session.lookForPooler(deadline);
  return schema;
}

/** Learns the engine's dialect and what the schema holds. It changes nothing. */
export async function survey(ask: Ask, name: string) {
  const [version] = (await ask("SELECT version()")).flat();
  const wanted = Object.keys(SETTINGS).map((setting) => `'${setting}'`);
  const settings = await ask(
    `SELECT name FROM pg_catalog.pg_settings WHERE name IN (${wanted.join()})`,
  );
  const schema = schemaOf(name, dialectOf(version!, settings.flat()));
  return { schema, format: await inspect(ask, name, schema) };
}

/** The format of a finished schema, or none for an empty or half-made one. Throws for any other. */
async function inspect(ask: Ask, name: string, schema: Schema): Promise<number | undefined> {
  const place = placeOf(name);
  const found = await readLayout(ask, name);
  const present = Object.entries(LAYOUT).filter(([table]) => found[table]);
  if (present.length === 0) return undefined;
  if (!found.reknit_format?.includes("version")) {
    const finding = `it holds a table ${present[0]![0]} and no format version`;
    throw foreign(place, finding, "Name another schema");
  }

  // Objects first: they are written only after the version, so then it cannot be missed.
  const inUse = found.reknit_objects && (await ask(`SELECT 1 FROM ${schema.objects} LIMIT 1`))[0];
  const versions = (await ask(`SELECT version FROM ${schema.format}`)).flat();
  if (versions.length === 0 && !inUse) {
    checkLayout(place, planMigration(found).layout, Object.fromEntries(present));
    return undefined;
  }
  const format = formatOf(place, versions);
  const layout = await readLayout(ask, name);
  const migrated = { ...planMigration(layout).layout, reknit_entries: LAYOUT.reknit_entries };
  checkLayout(place, format === FORMAT ? layout : migrated, LAYOUT);
  return format;
}

export async function createTables(ask: Ask, name: string, schema: Schema): Promise<void> {
  // Creating a schema takes a right that the role may lack, even when the schema exists.
  const found = await ask(sql`SELECT 1 FROM pg_catalog.pg_namespace WHERE ${isNamed(name)}`);
  if (found.length === 0) await ask(`CREATE SCHEMA IF NOT EXISTS ${identifier(name)}`);
  for (const statement of definitions(schema)) await ask(statement);
}

/**
 * For one transaction, which also finishes a new schema, since the earlier release may have made
 * some of its tables. Where DDL is not transactional, the next start does what a crash left undone.
 */
export async function migration(ask: Ask, name: string, schema: Schema): Promise<Sql[]> {
  const { format } = schema;
  const { statements } = planMigration(await readLayout(ask, name), `${identifier(name)}.`);
  return [
    // An earlier release that found the schema empty may yet come to write its number.
    `ALTER TABLE ${format} DROP CONSTRAINT IF EXISTS reknit_oldest_format`,
    `ALTER TABLE ${format} ADD CONSTRAINT reknit_oldest_format
      CHECK (version >= ${FORMAT}) NOT VALID`,
    ...statements,
    entriesTable(schema),
    `DELETE FROM ${format} WHERE version < ${FORMAT}`,
    `INSERT INTO ${format} SELECT ${FORMAT} WHERE NOT EXISTS (SELECT 1 FROM ${format})`,
  ];
}

function explainObstacle(name: string, error: unknown): unknown {
  const obstacle = OBSTACLES[stateOf(error) ?? ""];
  if (!obstacle) return error;
  return new ReknitError(
    "STORE_UNAVAILABLE",
    `${placeOf(name)} must be migrated to storage format ${FORMAT}. ${obstacle}. ` +
      "Nothing was changed.",
  );
}

async function readLayout(ask: Ask, name: string): Promise<Layout> {
  const columns = await ask(sql`
    SELECT relname, attname FROM pg_catalog.pg_namespace n
    JOIN pg_catalog.pg_class c ON c.relnamespace = n.oid
    JOIN pg_catalog.pg_attribute a ON a.attrelid = c.oid
    WHERE ${isNamed(name)} AND relname LIKE 'reknit%'`);
  return layoutOf(columns as [string, string][]);
}

function isNamed(name: string): Sql {
  return sql`nspname::text = ${asText(bytes(name))}`;
}
