import { expect, onTestFinished, test } from "vitest";
import { bankOn, startWorker } from "../stores/bases.js";
import { checkBooks, failures } from "../stores/books.js";
import { freshSchema } from "../support/databases.js";
import { startPostgres } from "../support/servers.js";

test("a crash and a restart of the server lose nothing", async () => {
  const server = await startPostgres(["synchronous_commit=off"]);
  onTestFinished(() => server.stop());
  const database = freshSchema({ url: server.url });
  const base = await bankOn(database);
  const worker = await startWorker({ address: database.address, name: "w", seed: 1 });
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
