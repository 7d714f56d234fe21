import { ReknitError } from "@reknit/runtime/store";

/** The storage format this release reads and writes. See docs/storage-format.md. */
export const FORMAT = 2;

/** Column names by table. */
export type Layout = Readonly<Record<string, readonly string[]>>;

/** The format that the rows of `reknit_format` name, if it is ours or an earlier one. */
export function formatOf(place: string, rows: readonly unknown[]): number {
  const version = rows.length === 1 ? Number(rows[0]) : NaN;
  if (!(version >= 1)) throw damaged(place, "reknit_format does not name one format");
  if (version <= FORMAT) return version;
  throw new ReknitError(
    "STORE_FORMAT",
    `${place} has storage format ${version}, and this release of Reknit reads format ${FORMAT}. ` +
      "Upgrade Reknit. Nothing was changed.",
  );
}

/** Throws for the first table or column of `wanted` that `found` lacks. */
export function checkLayout(place: string, found: Layout, wanted: Layout): void {
  for (const [table, columns] of Object.entries(wanted)) {
    const present = found[table];
    if (!present) throw damaged(place, `the table ${table} is missing`);
    const column = columns.find((name) => !present.includes(name));
    if (column) throw damaged(place, `the table ${table} has no column "${column}"`);
  }
}

export function layoutOf(columns: readonly (readonly [table: string, column: string])[]): Layout {
  const layout = Object.create(null) as Record<string, string[]>;
  for (const [table, column] of columns) (layout[table] ??= []).push(column);
  return layout;
}

export function damaged(place: string, finding: string): ReknitError {
  return new ReknitError(
    "STORE_FORMAT",
    `${place} is damaged: ${finding}. Restore it from a backup. Nothing was changed.`,
  );
}

export function foreign(place: string, finding: string, remedy: string): ReknitError {
  return new ReknitError(
    "STORE_FORMAT",
    `${place} was not made by Reknit: ${finding}. ${remedy}. Nothing was changed.`,
  );
}
