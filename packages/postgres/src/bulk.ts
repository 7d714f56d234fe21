// `@reknit/postgres/bulk`. Each operation is one transaction on one connection. It takes as long as
// the pipe that it serves, so it has no deadline, and it is not tried again.
import { type Name, ReknitError } from "@reknit/runtime/store";
import {
  type AddObjects,
  type Bulk,
  definitionsFirst,
  firstPart,
  firstRevision,
  FORMAT,
  laterParts,
  noDatabase,
  notEmpty,
  PAGE,
  type Scanned,
} from "@reknit/sql";
import { addPart } from "./batch-statement.js";
import { explain, leavesDoubt } from "./failure.js";
import { postgres } from "./index.js";
import { createTables, migration, survey } from "./preparation.js";
import { parseReading, readStatements } from "./reading.js";
import { placeOf, type Schema } from "./schema.js";
import { Server } from "./server.js";
import type { Row, Session } from "./session.js";
import { asText, bytes, integer, rows, type Sql, sql, textOf } from "./sql.js";

const CONNECT_TIME = 10_000;
/** Milliseconds to wait for another import, or for a writer, before giving up. */
const LOCK_WAIT = 10_000;

export function postgresInBulk(url: string, name = "reknit"): Bulk {
  postgres(url, { schema: name }); // checks both
  const place = placeOf(name);
  return {
    async *scan(type) {
      const channel = await Channel.open(url, place);
      try {
        const { schema, format } = await survey(channel.ask, name);
        if (format === undefined) throw noDatabase(place, "Check the URL and --schema");
        await channel.run(schema.dialect.begin("read", { deadline: Infinity }));
        const tables = format === FORMAT ? schema : asMigrated(schema);
        yield* definitionsFirst(type, (only) => pagesOf(channel, tables, only));
      } finally {
        await channel.close();
      }
    },

    async fill(work) {
      const channel = await Channel.open(url, place);
      try {
        const { schema, format } = await survey(channel.ask, name);
        const expectNoObjects = async (): Promise<void> => {
          const found = await channel.ask(`SELECT 1 FROM ${schema.objects} LIMIT 1`);
          if (found.length > 0) throw notEmpty(place, "Name a new schema with --schema");
        };
        // A database in use is refused before any lock holds up its writers.
        if (format !== undefined) await expectNoObjects();
        await channel.run(
          schema.dialect.begin("write", { deadline: Infinity, lockWait: LOCK_WAIT }),
        );
        if (format === undefined) await createTables(channel.ask, name, schema);
        if (format !== FORMAT) await channel.run(await migration(channel.ask, name, schema));
        await channel.ask(`LOCK TABLE ${schema.objects} IN EXCLUSIVE MODE`);
        await expectNoObjects();
        await work(adderTo(channel, schema));
        await channel.commit();
      } finally {
        await channel.close();
      }
    },
  };
}

/** One connection, whose errors are explained and hold no password. */
class Channel {
  private constructor(
    private readonly server: Server,
    private readonly session: Session,
    readonly place: string,
  ) {}

  static async open(url: string, place: string): Promise<Channel> {
    const server = await Server.at(url);
    try {
      const take = async (session: Session) => session;
      const session = await server.persist(Date.now() + CONNECT_TIME, take, () => false);
      return new Channel(server, session, place);
    } catch (error) {
      await server.close();
      throw explain(place, error, server.secrets);
    }
  }

  readonly ask = async (statement: Sql): Promise<Row[]> => (await this.run([statement]))[0]!;

  run(statements: readonly Sql[]): Promise<Row[][]> {
    return this.session.run(statements, Infinity).catch((error: unknown) => {
      throw explain(this.place, error, this.server.secrets);
    });
  }

  async commit(): Promise<void> {
    await this.session.run(["COMMIT"], Infinity).catch((error: unknown) => {
      if (!leavesDoubt(error)) throw explain(this.place, error, this.server.secrets);
      throw new ReknitError(
        "COMMIT_UNKNOWN",
        `${this.place} was lost as the import committed, so it has all of it or nothing. ` +
          "Import again: that is refused if it has all.",
      );
    });
  }

  async close(): Promise<void> {
    await this.session.end();
    await this.server.close();
  }
}

/** Format 1's tables, as they would read after the migration. */
function asMigrated(schema: Schema): Schema {
  return {
    ...schema,
    objects: `(SELECT *, type AS class, '' AS token FROM ${schema.objects})`,
    deltas: `(SELECT *, type AS class, '' AS parent FROM ${schema.deltas})`,
    writers: `(SELECT *, 0 AS mark FROM ${schema.writers}) AS writers`,
  };
}

async function* pagesOf(channel: Channel, schema: Schema, only: string | undefined) {
  let last: Name = { type: "", id: "" };
  let limit = PAGE.objects;
  for (;;) {
    const rest =
      only === undefined
        ? sql`(class, id) > (${bytes(last.type)}, ${bytes(last.id)})`
        : sql`class = ${bytes(only)} AND id > ${bytes(last.id)}`;
    const names = await channel.ask(sql`
      SELECT encode(class, 'hex'), encode(id, 'hex') FROM ${schema.objects} o
      WHERE ${rest} ORDER BY class, id LIMIT ${integer(limit)}`);
    if (names.length === 0) return;
    const objects = names.map(([type, id]) => ({
      type: textOf(type!),
      id: textOf(id!),
      known: undefined,
    }));
    const query = { objects, ranges: [], budget: PAGE.bytes };
    const reading = await parseReading(
      channel.place,
      query,
      await channel.run(readStatements(schema, query)),
    );

    const page: Scanned[] = [];
    for (const history of reading.objects) {
      if (history === "deferred") break;
      page.push({ name: objects[page.length]!, history: history! });
    }
    yield page;
    last = page.at(-1)!.name;
    limit = Math.min(page.length * 2, PAGE.objects);
  }
}

function adderTo(channel: Channel, schema: Schema): AddObjects {
  const { life, version, token } = firstRevision();
  const keyOf = ({ type, id }: Name): string => `${type}\0${id}`;
  return async (objects) => {
    const values = rows(objects, (object) => ({
      expires: integer(object.expires),
      checkpoint: bytes(firstPart(object.bytes)),
    }));
    const inserted = await channel.ask(sql`
      INSERT INTO ${schema.objects} (class, id, life, version, base, token, expires, checkpoint)
      SELECT class, id, ${bytes(life)}, ${integer(version)}, ${integer(version)},
        ${asText(bytes(token))}, expires, checkpoint
      FROM ${values} ON CONFLICT DO NOTHING RETURNING encode(class, 'hex'), encode(id, 'hex')`);
    if (inserted.length < objects.length) {
      const keys = new Set(
        inserted.map(([type, id]) => keyOf({ type: textOf(type!), id: textOf(id!) })),
      );
      return objects.find((object) => !keys.delete(keyOf(object)));
    }
    const entries = objects.flatMap((object) => object.entries);
    if (entries.length > 0) {
      await channel.ask(sql`INSERT INTO ${schema.entries} SELECT * FROM ${rows(entries)}`);
    }
    for (const object of objects) {
      for (const part of laterParts(object.bytes))
        await channel.ask(addPart(schema, object, version, part));
    }
    return undefined;
  };
}
