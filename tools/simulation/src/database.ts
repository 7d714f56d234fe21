// The real SQLite file behind the bases, and the means to take it back in time.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import type { HistoryRecord } from "reknit";
import type { Batch } from "../../../packages/runtime/src/store.js";
import { Host } from "./world.js";

/** Where there is a file system in memory, an fsync costs nothing. */
const FOLDER = existsSync("/dev/shm") ? "/dev/shm" : tmpdir();

export interface Applied {
  readonly batch: Batch;
  readonly tick: number;
  readonly host: Host;
  /** The records of its transactions that were no client's call: jobs, claims and index builds. */
  readonly chores: HistoryRecord[];
  /** A rollback undid it before its base learned the outcome, so the base knows nothing of it. */
  isDisowned?: boolean;
}

/** The whole database at one moment, as a backup or a lagging standby has it. */
export interface Backup {
  readonly tables: ReadonlyMap<string, unknown[][]>;
  readonly timeline: readonly Applied[];
}

/** The time between two rollbacks: the state that it began with, and the last that it reached. */
export interface Era {
  readonly first: Backup | undefined;
  readonly last: Backup;
}

export class Database {
  readonly host = new Host("database");
  readonly path: string;
  /** The batches that lead to the present state. */
  timeline: Applied[] = [];
  /** Those that have ended. Their count is the number of the present one. */
  readonly eras: Era[] = [];
  /** Nothing reaches it before this time. */
  downUntil = 0;
  /** Each restart ends the snapshots that were open. */
  restarts = 0;
  readonly #folder = mkdtempSync(join(FOLDER, "reknit-simulation-"));
  #restored: Backup | undefined;
  #handle: Sqlite.Database | undefined;

  constructor() {
    this.path = join(this.#folder, "bank.db");
  }

  get #db(): Sqlite.Database {
    return (this.#handle ??= new Sqlite(this.path));
  }

  backUp(): Backup {
    const names = this.#db.prepare<[], string>(
      "SELECT name FROM sqlite_schema WHERE type = 'table'",
    );
    const rowsOf = (name: string) =>
      this.#db.prepare<[], unknown[]>(`SELECT * FROM ${name}`).raw().all();
    const tables = new Map(
      names
        .pluck()
        .all()
        .map((name) => [name, rowsOf(name)]),
    );
    return { tables, timeline: [...this.timeline] };
  }

  endEra(): void {
    this.eras.push({ first: this.#restored, last: this.backUp() });
  }

  restore(backup: Backup): void {
    this.#db.transaction(() => {
      for (const [name, rows] of backup.tables) {
        this.#db.exec(`DELETE FROM ${name}`);
        if (!rows[0]) continue;
        const insert = this.#db.prepare(`INSERT INTO ${name} VALUES (${rows[0].map(() => "?")})`);
        for (const row of rows) insert.run(row);
      }
    })();
    this.timeline = [...backup.timeline];
    this.#restored = backup;
  }

  remove(): void {
    this.#handle?.close();
    rmSync(this.#folder, { recursive: true });
  }
}
