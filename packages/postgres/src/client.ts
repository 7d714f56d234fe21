// What we need of a client of `pg` beyond its queries. The native client has no socket to show.
import type { Socket } from "node:net";
import type { ClientBase } from "pg";

export const SILENT =
  "PostgreSQL did not answer in time. Nothing was written. " +
  "Check the server, the network, and that the pool has a free connection.";

/** Users may have set type parsers of their own, for a pool or for all of `pg`. */
export const AS_TEXT = { getTypeParser: () => (text: string) => text };

export function ignore(): undefined {}

export function bytesReceived(client: ClientBase): number {
  return socketOf(client)?.bytesRead ?? 0;
}

/** Ending a client waits for the server to close, which a silent one never does. */
export function hangUp(client: ClientBase): void {
  socketOf(client)?.destroy();
}

/** The process that the server named at the login. A pooler makes one up. */
export function processIdOf(client: ClientBase): unknown {
  return (client as { processID?: unknown }).processID;
}

function socketOf(client: ClientBase): Socket | undefined {
  return (client as { connection?: { stream?: Socket } }).connection?.stream;
}
