import { postgres } from "reknit/postgres";
import { expect, onTestFinished, test } from "vitest";
import { bankOn, openOn, startWorker } from "../stores/bases.js";
import { checkBooks, failures } from "../stores/books.js";
import { Counter } from "../stores/programs/dist/box.js";
import { freshSchema } from "../support/databases.js";
import { findPgBouncer, query, startPgBouncer } from "../support/servers.js";
import { alterSystem, ownServer } from "./clusters.js";

test("a crash and a restart lose nothing, though synchronous_commit was turned off", async () => {
  const server = await ownServer(["wal_writer_delay=10s"]);
  const database = freshSchema({ url: server.url });
  const base = await bankOn(database);
  const worker = await startWorker({ address: database.address, name: "w", seed: 1 });
  await alterSystem(server.url, "synchronous_commit", "off");
  worker.go();
  await worker.sees(20);
  await server.crash();
  await server.restart();
  await worker.sees(20);
  await server.restart();
  await worker.sees(20);
  expect(await worker.dismiss()).toBe(0);
  // A snapshot cannot outlive its connection, so only an audit may have failed.
  expect(failures(worker.outcomes.filter(({ kind }) => kind !== "audit"))).toEqual([]);
  await checkBooks(base, worker.outcomes);
});

test("a commit is flushed whatever is set after the base opened, and no less than is set", async () => {
  const { url } = await ownServer();
  const program = findPgBouncer();
  const pooler = program ? await startPgBouncer(program, url) : undefined;
  onTestFinished(() => pooler?.stop());
  const bases = await Promise.all(
    [url, pooler?.url ?? url].map((at) => openOn({ store: () => postgres(at) })),
  );
  await query(
    url,
    `
    CREATE TABLE seen (setting text);
    CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      INSERT INTO seen VALUES (current_setting('synchronous_commit')); RETURN NULL; END $$;
    CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT OR UPDATE ON reknit.reknit_objects
      INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION note()`,
  );
  let id = 0;
  async function settingsAtCommit() {
    for (const base of bases) await (await base.create(Counter, `${id++}`)).add(1);
    const rows = await query(url, "DELETE FROM seen RETURNING setting");
    return [rows.length, ...new Set(rows.map(({ setting }) => setting))];
  }

  for (const [value, expected] of [
    ["off", "on"],
    ["remote_apply", "remote_apply"],
  ]) {
    await alterSystem(url, "synchronous_commit", value);
    expect(await settingsAtCommit()).toEqual([4, expected]);
  }
  // These take effect with the next connection.
  const others =
    "pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()";
  for (const scope of ["DATABASE postgres", "ROLE reknit"]) {
    await query(url, `ALTER ${scope} SET synchronous_commit = off`);
    await query(url, `SELECT pg_terminate_backend(pid, 10000) FROM ${others}`);
    expect(await settingsAtCommit()).toEqual([4, "on"]);
  }
});
