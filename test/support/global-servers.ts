import type { TestProject } from "vitest/node";
import { findPgBouncer, startPgBouncer, startPostgres } from "./servers.js";

declare module "vitest" {
  interface ProvidedContext {
    servers: { postgres: string; pgbouncer: string | undefined };
  }
}

/** Starts the servers that all store tests share. DATABASE_URL names one to use instead. */
export default async function setup(project: TestProject) {
  const program = findPgBouncer();
  if (!program && process.env.REKNIT_SKIP_NOTHING) {
    throw new Error("PgBouncer is not on PATH. Install it: apt-get install pgbouncer");
  }
  const own = process.env.DATABASE_URL ? undefined : await startPostgres();
  const url = own?.url ?? process.env.DATABASE_URL!;
  const pgbouncer = program ? await startPgBouncer(program, url) : undefined;
  project.provide("servers", { postgres: url, pgbouncer: pgbouncer?.url });
  return async () => {
    await pgbouncer?.stop();
    await own?.stop();
  };
}
