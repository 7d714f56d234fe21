import { ReknitError } from "@reknit/runtime/store";

/** The storage format this release reads and writes. See docs/storage-format.md. */
export const FORMAT = 1;

/** Column names by table. */
export type Layout = Readonly<Record<string, readonly string[]>>;

/** Accepts the rows of `reknit_format` only if they name our format. */
export function checkFormat(place: string, versions: readonly unknown[]): void {
  const version = versions.length === 1 ? Number(versions[0]) : NaN;
  if (version === FORMAT) return;
  if (!(version > FORMAT)) throw damaged(place, "reknit_format does not name one format");
  throw new ReknitError(
    "STORE_FORMAT",
    `${place} has storage format ${version}, and this release of Reknit reads format ${FORMAT}. ` +
      "Upgrade Reknit. Nothing was changed.",
  );
}

/** Describes the first table or column of `wanted` that `found` lacks. */
export function missingFrom(found: Layout, wanted: Layout): string | undefined {
  for (const [table, columns] of Object.entries(wanted)) {
    const present = found[table];
    if (!present) return `the table ${table} is missing`;
    const column = columns.find((name) => !present.includes(name));
    if (column) return `the table ${table} has no column "${column}"`;
  }
  return undefined;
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
