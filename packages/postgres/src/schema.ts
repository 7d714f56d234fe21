import type { Layout } from "@reknit/sql";
import type { Dialect } from "./dialect.js";
import { identifier } from "./sql.js";

export const LAYOUT = {
  reknit_format: ["version"],
  reknit_objects: ["class", "id", "life", "version", "base", "expires", "checkpoint", "token"],
  reknit_deltas: ["class", "id", "version", "previous", "bytes", "parent"],
  reknit_types: ["class"],
  reknit_leases: ["class", "id", "lease", "owner", "ticket", "expires", "claim"],
  reknit_writers: ["writer", "attempt", "written", "seen", "mark", "bulletin"],
  reknit_entries: ["class", "id"],
} satisfies Layout;

/** The quoted name of each table, and how to talk to the engine that holds them. */
export type Schema = Readonly<Record<Table, string>> & { readonly dialect: Dialect };
type Table = "format" | "objects" | "deltas" | "types" | "leases" | "writers" | "entries";

export function placeOf(name: string): string {
  return `The PostgreSQL schema ${identifier(name)}`;
}

export function schemaOf(name: string, dialect: Dialect): Schema {
  const table = (suffix: Table): string => `${identifier(name)}.reknit_${suffix}`;
  return {
    dialect,
    format: table("format"),
    objects: table("objects"),
    deltas: table("deltas"),
    types: table("types"),
    leases: table("leases"),
    writers: table("writers"),
    entries: table("entries"),
  };
}

/**
 * Each runs alone and may run twice, since not every engine has transactional DDL. The format's
 * table comes first and claims the schema. Its row is written once all the rest is there.
 */
export function definitions(schema: Schema): string[] {
  return [
    `CREATE TABLE IF NOT EXISTS ${schema.format} (version bigint PRIMARY KEY)`,
    `CREATE TABLE IF NOT EXISTS ${schema.objects} (
      class bytea, id bytea, life bytea NOT NULL, version bigint NOT NULL, base bigint NOT NULL,
      expires bigint, checkpoint bytea NOT NULL, token text NOT NULL DEFAULT '',
      ${schema.dialect.sortedKey} ${schema.dialect.families})`,
    `CREATE INDEX IF NOT EXISTS reknit_expiry ON ${schema.objects} (expires ASC)
      WHERE expires IS NOT NULL`,
    `CREATE TABLE IF NOT EXISTS ${schema.deltas} (
      class bytea, id bytea, version bigint, previous bigint NOT NULL, bytes bytea NOT NULL,
      parent text NOT NULL, PRIMARY KEY (id, class, version))`,
    `CREATE TABLE IF NOT EXISTS ${schema.types} (class bytea PRIMARY KEY)`,
    `CREATE TABLE IF NOT EXISTS ${schema.leases} (
      class bytea, id bytea, lease bytea, owner bytea NOT NULL, ticket bigint NOT NULL,
      expires timestamptz NOT NULL, claim text, PRIMARY KEY (id, class, lease))`,
    `CREATE INDEX IF NOT EXISTS reknit_lease_names ON ${schema.leases} (lease)`,
    `CREATE TABLE IF NOT EXISTS ${schema.writers} (
      writer bytea PRIMARY KEY, attempt bigint NOT NULL, written boolean NOT NULL,
      seen timestamptz NOT NULL, mark bigint NOT NULL, bulletin text NOT NULL DEFAULT '')`,
    entriesTable(schema),
  ];
}

/** Format 1 lacks it. */
export function entriesTable({ entries, dialect }: Schema): string {
  return `CREATE TABLE IF NOT EXISTS ${entries} (class bytea, id bytea, ${dialect.sortedKey})`;
}
