import { within } from "@reknit/sql";
import { SILENT } from "./client.js";
import type { Dialect } from "./dialect.js";
import type { Server } from "./server.js";
import type { Row, Session } from "./session.js";
import type { Sql } from "./sql.js";

/** A read-only transaction, kept open, in which several readers take turns. */
export class OpenSnapshot {
  readonly #session: Session;
  /** Stays rejected after a failure, because the state is lost with the transaction. */
  #lastRead: Promise<unknown> = Promise.resolve();
  #ended = false;

  /** It may stay idle for as long as its readers have, whatever the server's own limit is. */
  static begin(server: Server, dialect: Dialect, deadline: number): Promise<OpenSnapshot> {
    return server.persist(deadline, async (session) => {
      try {
        await session.run(dialect.begin("read", { deadline }), deadline);
        return new OpenSnapshot(session);
      } catch (error) {
        void session.end();
        throw error;
      }
    });
  }

  private constructor(session: Session) {
    this.#session = session;
  }

  /** One reader's deadline must not cost the others their connection, so it only ends its wait. */
  run(statements: readonly Sql[], deadline: number): Promise<Row[][]> {
    const read = this.#lastRead.then(() => {
      if (this.#ended) throw new Error("the snapshot was released");
      return this.#session.run(statements, Infinity);
    });
    this.#lastRead = read;
    return within(deadline, read, SILENT);
  }

  end(): Promise<void> {
    this.#ended = true;
    return this.#session.end();
  }
}
