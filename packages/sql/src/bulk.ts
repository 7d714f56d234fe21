// A whole database at once, for `reknit export` and `reknit import`. Failures are ReknitErrors.
import { randomUUID } from "node:crypto";
import {
  DEFINITIONS,
  type History,
  type Name,
  ReknitError,
  type Revision,
} from "@reknit/runtime/store";

export interface Bulk {
  /**
   * Every object, or those of one type, from one state of the database and in the order of their
   * names, after the definitions of the indexes. Each page is small, and is read when it is asked for. It creates and migrates nothing.
   */
  scan(type: string | undefined): AsyncGenerator<Scanned[]>;

  /**
   * Runs `work` in one transaction, which also creates the tables if there are none. It refuses a
   * database that has objects. What `work` throws is passed on as it is.
   */
  fill(work: (add: AddObjects) => Promise<void>): Promise<void>;
}

export interface Scanned {
  readonly name: Name;
  /** An error if the object is damaged. */
  readonly history: History | ReknitError;
}

export interface NewObject extends Name {
  readonly bytes: Uint8Array;
  readonly expires: number | undefined;
  /** Its entries in the indexes. */
  readonly entries: readonly Name[];
}

/** Resolves to the first of the objects whose name was taken, if there is one. */
export type AddObjects = <T extends NewObject>(objects: readonly T[]) => Promise<T | undefined>;

/** A page of a scan ends at this many objects, or once it has this many bytes. */
export const PAGE = { objects: 2000, bytes: 2 ** 21 };

/** So an import can make each object's entries as it comes. `scan` reads one type, or all. */
export async function* definitionsFirst(
  type: string | undefined,
  scan: (only: string | undefined) => AsyncGenerator<Scanned[]>,
): AsyncGenerator<Scanned[]> {
  yield* scan(type ?? DEFINITIONS.type);
  if (type !== undefined) return;
  for await (const page of scan(undefined)) {
    yield page.filter(({ name }) => name.type !== DEFINITIONS.type);
  }
}

/** An imported object begins a new life, so no process can take it for one that it has cached. */
export function firstRevision(): Revision {
  return { life: randomUUID(), version: 1, token: "import" };
}

export function noDatabase(place: string, remedy: string): ReknitError {
  return new ReknitError("STORE_UNAVAILABLE", `${place} holds no Reknit database. ${remedy}.`);
}

export function notEmpty(place: string, remedy: string): ReknitError {
  return new ReknitError(
    "ALREADY_EXISTS",
    `${place} is not empty, and an import goes only into an empty database. ${remedy}. ` +
      "Nothing was changed.",
  );
}
