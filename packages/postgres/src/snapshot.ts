import { persist, within } from "@reknit/sql";
import { BEGIN_SNAPSHOT } from "./reading.js";
import type { Server } from "./server.js";
import { type Row, type Session, SILENT } from "./session.js";

/** A read-only transaction, kept open, in which several readers take turns. */
export class OpenSnapshot {
  readonly #session: Session;
  /** Stays rejected after a failure, because the state is lost with the transaction. */
  #lastRead: Promise<unknown> = Promise.resolve();
  #ended = false;

  static begin(server: Server, deadline: number): Promise<OpenSnapshot> {
    return persist(deadline, server.patience, async () => {
      const session = await server.borrow(deadline);
      try {
        await session.run([BEGIN_SNAPSHOT, "SELECT 1"], deadline); // a query fixes the state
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
  run(statements: readonly string[], deadline: number): Promise<Row[][]> {
    const read = this.#lastRead.then(() => {
      if (this.#ended) throw new Error("the snapshot was released");
      return this.#session.run(statements, Infinity);
    });
    this.#lastRead = read;
    return within(deadline, read, SILENT);
  }

  end(): Promise<void> {
    this.#ended = true;
    return this.#session.end({ inTransaction: true });
  }
}
