// `@reknit/sqlite/bulk`. The process has nothing else to do, so here the driver may block it.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Database, Options } from "better-sqlite3";
import { type Name, ReknitError } from "@reknit/runtime/store";
import {
  type AddObjects,
  type Bulk,
  Chain,
  damaged,
  type Delta,
  definitionsFirst,
  describe,
  firstPart,
  firstRevision,
  FORMAT,
  type Head,
  laterParts,
  loadDriver,
  noDatabase,
  notEmpty,
  Pace,
  PAGE,
  PART_SIZE,
  type Scanned,
} from "@reknit/sql";
import { explain, explainCommit, isBusy } from "./failure.js";
import { SETTINGS, statementsDue } from "./schema.js";
import { prepareStatements } from "./statements.js";

export function sqliteInBulk(path: string): Bulk {
  const file = resolve(path);
  const place = `The SQLite file ${file}`;
  const open = async (options: Options): Promise<Database> => {
    const { driver } = await loadDriver("better-sqlite3", () => import("better-sqlite3"));
    try {
      return new driver(file, options);
    } catch (error) {
      throw explain(place, error);
    }
  };
  const missing = (what: string) =>
    new ReknitError("STORE_UNAVAILABLE", `${what} does not exist. Check the path.`);
  const explained = (error: unknown): unknown =>
    error instanceof Error && error.name === "SqliteError" ? explain(place, error) : error;

  return {
    async *scan(type) {
      if (!existsSync(file)) throw missing(place);
      // A handle that may write would move a log that it finds into the file. One that may not
      // would leave behind the log that it makes.
      const db = await open({ fileMustExist: true, readonly: existsSync(`${file}-wal`) });
      try {
        db.exec("PRAGMA query_only = ON; BEGIN");
        statementsDue(db, place);
        if (!hasTables(db)) throw noDatabase(place, "Check the path");
        yield* definitionsFirst(type, (only) => pagesOf(db, place, only));
      } catch (error) {
        throw explained(error);
      } finally {
        db.close();
      }
    },

    async fill(work) {
      if (!existsSync(dirname(file))) throw missing(`The folder ${dirname(file)}`);
      const db = await open({});
      try {
        db.exec(`${SETTINGS}; BEGIN IMMEDIATE`);
        const statements = statementsDue(db, place);
        if (hasTables(db) && db.prepare("SELECT 1 FROM reknit_objects").get()) {
          throw notEmpty(place, "Name a new file");
        }
        for (const statement of statements) db.exec(statement);
        await work(adderTo(db));
        commit(db, place);
      } catch (error) {
        throw explained(error);
      } finally {
        db.close();
      }
    },
  };
}

function hasTables(db: Database): boolean {
  return db.prepare("SELECT 1 FROM sqlite_schema").get() !== undefined;
}

async function* pagesOf(db: Database, place: string, only: string | undefined) {
  const isCurrent = db.prepare("SELECT version FROM reknit_format").pluck().get() === FORMAT;
  const type = isCurrent ? "class" : "type";
  const heads = db.prepare<unknown[], Name & Head & { bytes: Uint8Array | null }>(`
    SELECT ${type} AS type, id, life, version, '' AS token, base, bytes
    FROM reknit_objects LEFT JOIN reknit_checkpoints USING (${type}, id)
    ${only === undefined ? "" : `WHERE ${type} = ?`} ORDER BY ${type}, id`);
  const deltas = db.prepare<[string, string], Delta>(
    `SELECT previous, version, bytes FROM reknit_deltas WHERE ${type} = ? AND id = ?`,
  );

  let page: Scanned[] = [];
  let size = 0;
  for (const head of heads.iterate(only === undefined ? [] : [only])) {
    const { bytes } = head;
    const name = { type: head.type, id: head.id };
    const chain = new Chain(head, head.base, bytes ?? undefined);
    if (head.version > head.base || chain.size >= PART_SIZE) {
      for (const row of deltas.all(name.type, name.id)) chain.add(row);
    }
    if (chain.hasParts) await chain.joinParts(new Pace());
    const history = bytes
      ? chain.history(place, name)
      : damaged(place, `${describe(name)} has no checkpoint`);
    size += chain.size;
    if (page.push({ name, history }) < PAGE.objects && size < PAGE.bytes) continue;
    yield page;
    page = [];
    size = 0;
  }
  yield page;
}

function adderTo(db: Database): AddObjects {
  const { head, changes } = prepareStatements(db);
  const { life, version, token } = firstRevision();
  return async (objects) => {
    for (const object of objects) {
      const { type, id, bytes, expires = null } = object;
      if (head.get(type, id)) return object;
      changes.putHead.run(type, id, life, version, version, expires, token);
      changes.putCheckpoint.run(type, id, firstPart(bytes));
      for (const part of laterParts(bytes)) changes.addPart.run(type, id, version, part, type, id);
      for (const entry of object.entries) changes.addEntry.run(entry.type, entry.id);
    }
    return undefined;
  };
}

function commit(db: Database, place: string): void {
  try {
    db.exec("COMMIT");
  } catch (error) {
    throw explainCommit(place, error);
  }
  // Only now, or a new file would be written twice. Without a log, a reader would block writers.
  try {
    db.pragma("journal_mode = WAL");
  } catch (error) {
    if (!isBusy(error)) throw error; // or else a base is opening the file, and does the same
  }
}
