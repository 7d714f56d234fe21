// From format 1 to format 2, for both engines. No object is rewritten: its bytes stay valid.
import type { Layout } from "./format.js";

/** One change to one table. It tells from the columns whether it is due, so it is never redone. */
interface Change {
  readonly table: string;
  isDue(columns: readonly string[]): boolean;
  /** What follows `ALTER TABLE name`. */
  readonly action: string;
  columnsAfter(columns: readonly string[]): string[];
}

function rename(table: string, from: string, to: string): Change {
  return {
    table,
    isDue: (columns) => columns.includes(from),
    action: `RENAME COLUMN ${from} TO ${to}`,
    columnsAfter: (columns) => columns.map((column) => (column === from ? to : column)),
  };
}

function add(table: string, column: string, type: string): Change {
  return {
    table,
    isDue: (columns) => !columns.includes(column),
    action: `ADD COLUMN ${column} ${type}`,
    columnsAfter: (columns) => [...columns, column],
  };
}

/**
 * A running process of format 1 never looks at the format's number again. But each of its reads
 * and writes names the column `type`, so without that column it can only fail. The tables are in
 * the order in which its batches lock them.
 */
const CHANGES = [
  ...["types", "objects", "checkpoints", "leases", "deltas"].map((table) =>
    rename(`reknit_${table}`, "type", "class"),
  ),
  add("reknit_objects", "token", "TEXT NOT NULL DEFAULT ''"),
  add("reknit_leases", "claim", "TEXT"),
  add("reknit_deltas", "parent", "TEXT NOT NULL DEFAULT ''"),
  add("reknit_writers", "mark", "BIGINT NOT NULL DEFAULT 0"),
  add("reknit_writers", "bulletin", "TEXT NOT NULL DEFAULT ''"),
];

export interface Migration {
  readonly statements: readonly string[];
  /** What the statements will leave, to be checked before any of them runs. */
  readonly layout: Layout;
}

/** `prefix` is what goes before a table's name, such as a schema and a dot. */
export function planMigration(found: Layout, prefix = ""): Migration {
  const layout = { ...found };
  const statements: string[] = [];
  for (const change of CHANGES) {
    const columns = layout[change.table];
    if (!columns || !change.isDue(columns)) continue;
    statements.push(`ALTER TABLE ${prefix}${change.table} ${change.action}`);
    layout[change.table] = change.columnsAfter(columns);
  }
  return { statements, layout };
}
