// Servers that one test has to itself, and so may reconfigure, crash and replace.

import { expect, onTestFinished } from "vitest";
import { startProxy } from "../support/proxy.js";
import { query, startPostgres, startStandby } from "../support/servers.js";

export const PATIENTLY = { timeout: 30_000 };

export async function ownServer(settings: string[] = []) {
  const server = await startPostgres(settings);
  onTestFinished(() => server.stop());
  return server;
}

/** Changes a setting of the whole server, and waits until it has taken that in. */
export async function alterSystem(url: string, setting: string, value: string) {
  await query(url, `ALTER SYSTEM SET ${setting} = '${value}'`);
  await query(url, "SELECT pg_reload_conf()");
  await expect.poll(() => query(url, `SHOW ${setting}`), PATIENTLY).toEqual([{ [setting]: value }]);
}

/** A primary behind an address, and a standby that streams from it over a link of its own. */
export async function replicatedPair({ isSynchronous }: { isSynchronous: boolean }) {
  const primary = await ownServer(["synchronous_commit=off"]);
  const [address, link] = [await startProxy(primary.url), await startProxy(primary.url)];
  const standby = await startStandby(link.url);
  onTestFinished(() => standby.stop());
  if (isSynchronous) await alterSystem(primary.url, "synchronous_standby_names", "*");
  const replication = (columns: string) =>
    expect.poll(() => query(primary.url, `SELECT ${columns} FROM pg_stat_replication`), PATIENTLY);
  await replication("state, sync_state").toEqual([
    { state: "streaming", sync_state: isSynchronous ? "sync" : "async" },
  ]);
  return {
    primary,
    url: address.url,
    /** The standby gets all that is committed now, and nothing after. */
    async stopReplication() {
      const [{ end }] = await query(primary.url, "SELECT pg_current_wal_flush_lsn() AS end");
      await replication(`flush_lsn >= '${end}' AS done`).toEqual([{ done: true }]);
      link.setMode("silent");
    },
    /** A host that `vanishes` closes none of its connections. */
    async failOver({ vanishes = false } = {}) {
      if (vanishes) address.abandonAll("silent");
      else address.setMode("refusing");
      // A standby that called again during the crash would hold the primary up for a minute.
      link.setMode("refusing");
      await primary.crash();
      await query(standby.url, "SELECT pg_promote()");
      address.retarget(standby.url);
      address.abandonAll();
    },
  };
}
