import { ReknitError } from "@reknit/runtime/store";
import { damaged, foreign, type Patience } from "@reknit/sql";

const REMEDIES: Readonly<Record<string, string>> = {
  ADDON: "Keep better-sqlite3 out of any bundle, and let its install script run.",
  BUSY: "Another connection kept it locked: end that connection's transaction.",
  READONLY: "Give this process write access to the file and its folder.",
  FULL: "Free some disk space.",
  IOERR: "Check the disk, its free space and any limit on file size.",
  CANTOPEN: "Check the path, and this process's access to the file and its folder.",
};

/** `SQLITE_BUSY_RECOVERY` gives `BUSY`. */
function kindOf(error: unknown): string {
  return codeOf(error).split("_")[1] ?? "";
}

function codeOf(error: unknown): string {
  return String((error as { code?: unknown }).code);
}

export function isBusy(error: unknown): boolean {
  return ["BUSY", "LOCKED", "PROTOCOL"].includes(kindOf(error));
}

/** The driver would wait for a lock with the event loop stopped, so we wait between attempts. */
export const WHILE_BUSY: Patience = { mayPass: isBusy, longestPause: 8 };

export function explain(place: string, error: unknown): ReknitError {
  if (error instanceof ReknitError) return error;
  const { message } = error as Error;
  const kind = kindOf(error);
  if (kind === "CORRUPT") return damaged(place, message);
  if (kind === "NOTADB") return foreign(place, "it is not a SQLite file", "Check the path");
  const remedy = message.includes("bindings file") ? REMEDIES.ADDON : REMEDIES[kind];
  return new ReknitError(
    "STORE_UNAVAILABLE",
    `${place} is unavailable: ${message}. ${remedy ?? "Nothing was written."}`,
    { cause: error },
  );
}

/** A COMMIT that failed after its last page was logged can come back when the log is recovered. */
export function explainCommit(place: string, error: unknown): unknown {
  const isSqlites = codeOf(error).startsWith("SQLITE_"); // or else the writer thread has ended
  const mayBeLogged = kindOf(error) === "IOERR" && codeOf(error) !== "SQLITE_IOERR_WRITE";
  if (isSqlites && !mayBeLogged) return error;
  return new ReknitError(
    "COMMIT_UNKNOWN",
    `${place} could not confirm a commit (${codeOf(error)}), which may or may not be stored. ` +
      "Check the disk. A transaction with a key is safe to repeat.",
    { cause: error },
  );
}
