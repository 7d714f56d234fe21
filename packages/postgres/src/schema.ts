import {
  checkFormat,
  damaged,
  foreign,
  FORMAT,
  type Layout,
  layoutOf,
  missingFrom,
  persist,
} from "@reknit/sql";
import { type Dialect, dialectOf } from "./dialect.js";
import { mayPass, stateOf } from "./failure.js";
import { bytes, identifier } from "./literals.js";
import type { Server } from "./server.js";
import type { Row } from "./session.js";

const LAYOUT = {
  reknit_format: ["version"],
  reknit_objects: ["type", "id", "life", "version", "base", "expires", "checkpoint"],
  reknit_deltas: ["type", "id", "version", "previous", "bytes"],
  reknit_types: ["type"],
  reknit_leases: ["type", "id", "lease", "owner", "ticket", "expires"],
  reknit_writers: ["writer", "attempt", "written", "seen"],
} satisfies Layout;

/** IF NOT EXISTS does not cover an object that another process is creating at this moment. */
const CREATED_MEANWHILE = /^(23505|42P06|42P07|42710)$/;

/** A server that cannot be reached at the start is more often a wrong address than an outage. */
const FIRST_CONTACT_TIME = 2_000;

/** The quoted name of each table, and how to talk to the engine that holds them. */
export type Schema = Readonly<Record<Table, string>> & { readonly dialect: Dialect };
type Table = "format" | "objects" | "deltas" | "types" | "leases" | "writers";

type Ask = (statement: string) => Promise<Row[]>;

export function placeOf(name: string): string {
  return `The PostgreSQL schema ${identifier(name)}`;
}

/** Creates the tables unless they exist. Writes nothing to a schema that it refuses. */
export function prepareSchema(server: Server, name: string, deadline: number): Promise<Schema> {
  const ask: Ask = async (statement) => (await server.runOnce([statement], deadline))[0]!;
  const contactBy = Date.now() + FIRST_CONTACT_TIME;
  const worthRepeating = (error: unknown): boolean => {
    const state = stateOf(error);
    if (state === undefined && Date.now() > contactBy) return false;
    return mayPass(error) || CREATED_MEANWHILE.test(state ?? "");
  };
  return persist(deadline, { ...server.patience, mayPass: worthRepeating }, async () => {
    const [settings] = await ask("SELECT version(), current_setting('synchronous_commit')");
    const schema = schemaOf(name, dialectOf(settings![0]!, settings![1]!));
    if (await isComplete(ask, name, schema)) return schema;
    // Creating a schema takes a right that the role may lack, even when the schema exists.
    const found = await ask(`SELECT 1 FROM pg_catalog.pg_namespace WHERE ${isNamed(name)}`);
    if (found.length === 0) await ask(`CREATE SCHEMA IF NOT EXISTS ${identifier(name)}`);
    for (const statement of definitions(schema)) await ask(statement);
    return schema;
  });
}

function schemaOf(name: string, dialect: Dialect): Schema {
  const table = (suffix: Table): string => `${identifier(name)}.reknit_${suffix}`;
  return {
    dialect,
    format: table("format"),
    objects: table("objects"),
    deltas: table("deltas"),
    types: table("types"),
    leases: table("leases"),
    writers: table("writers"),
  };
}

/**
 * Each runs alone and may run twice, since not every engine has transactional DDL. The format's
 * table comes first and claims the schema. Its row comes last and says that the rest is there.
 */
function definitions(schema: Schema): string[] {
  return [
    `CREATE TABLE IF NOT EXISTS ${schema.format} (version bigint PRIMARY KEY)`,
    `CREATE TABLE IF NOT EXISTS ${schema.objects} (
      type bytea, id bytea, life bytea NOT NULL, version bigint NOT NULL, base bigint NOT NULL,
      expires bigint, checkpoint bytea NOT NULL, ${schema.dialect.objectsKey})`,
    `CREATE INDEX IF NOT EXISTS reknit_expiry ON ${schema.objects} (expires ASC)
      WHERE expires IS NOT NULL`,
    `CREATE TABLE IF NOT EXISTS ${schema.deltas} (
      type bytea, id bytea, version bigint, previous bigint NOT NULL, bytes bytea NOT NULL,
      PRIMARY KEY (id, type, version))`,
    `CREATE TABLE IF NOT EXISTS ${schema.types} (type bytea PRIMARY KEY)`,
    `CREATE TABLE IF NOT EXISTS ${schema.leases} (
      type bytea, id bytea, lease bytea, owner bytea NOT NULL, ticket bigint NOT NULL,
      expires timestamptz NOT NULL, PRIMARY KEY (id, type, lease))`,
    `CREATE INDEX IF NOT EXISTS reknit_lease_names ON ${schema.leases} (lease)`,
    `CREATE TABLE IF NOT EXISTS ${schema.writers} (
      writer bytea PRIMARY KEY, attempt bigint NOT NULL, written boolean NOT NULL,
      seen timestamptz NOT NULL)`,
    `INSERT INTO ${schema.format} VALUES (${FORMAT}) ON CONFLICT DO NOTHING`,
  ];
}

/** Tells a finished schema from one that is empty or half made, and throws for any other. */
async function isComplete(ask: Ask, name: string, schema: Schema): Promise<boolean> {
  const place = placeOf(name);
  const found = await readLayout(ask, name);
  const present = Object.entries(LAYOUT).filter(([table]) => found[table]);
  if (present.length === 0) return false;
  if (!found.reknit_format?.includes("version")) {
    const finding = `it holds a table ${present[0]![0]} and no format version`;
    throw foreign(place, finding, "Name another schema");
  }

  // Objects first: they are written only after the version, so then it cannot be missed.
  const inUse = found.reknit_objects && (await ask(`SELECT 1 FROM ${schema.objects} LIMIT 1`))[0];
  const versions = (await ask(`SELECT version FROM ${schema.format}`)).flat();
  const finished = versions.length > 0 || inUse !== undefined;
  if (finished) checkFormat(place, versions);
  const missing = finished
    ? missingFrom(await readLayout(ask, name), LAYOUT)
    : missingFrom(found, Object.fromEntries(present));
  if (missing) throw damaged(place, missing);
  return finished;
}

async function readLayout(ask: Ask, name: string): Promise<Layout> {
  const columns = await ask(`
    SELECT relname, attname FROM pg_catalog.pg_namespace n
    JOIN pg_catalog.pg_class c ON c.relnamespace = n.oid
    JOIN pg_catalog.pg_attribute a ON a.attrelid = c.oid
    WHERE ${isNamed(name)} AND relname LIKE 'reknit%'`);
  return layoutOf(columns as [string, string][]);
}

function isNamed(name: string): string {
  return `nspname::text = convert_from(${bytes(name)}, 'UTF8')`;
}
