import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { onTestFinished } from "vitest";

/** What to do to the next message that carries a batch. */
export type Fault =
  /** The connection breaks, and the server never sees the message. */
  | "cut before"
  /** The server gets all but the end of the message. */
  | "cut inside"
  /** The connection breaks as soon as the server has the message, while it is working. */
  | "cut during"
  /** The server has committed, and its answer is lost. */
  | "cut after"
  /** The message is held up, with no sign to the sender, until `deliver` is called. */
  | "delay";

export interface Struck {
  /** Sends a delayed message on, and waits for the server's answer. */
  deliver(): Promise<void>;
}

/** Adds to `batchStatements` the name under which it sees a batch's statement prepared. */
function carriesBatch(message: Buffer, batchStatements: Set<string>): boolean {
  const text = message.toString("latin1");
  const prepared = /PREPARE (\w+) AS\s+WITH (refused|verdict)/.exec(text);
  if (prepared) batchStatements.add(prepared[1]);
  return (
    /WITH (refused|verdict)/.test(text) || [...batchStatements].some((name) => text.includes(name))
  );
}

/** A loopback proxy in front of a PostgreSQL server of the tests, closed when the test ends. */
export async function startProxy(target: string) {
  const upstream = new URL(target);
  const sockets = new Set<Socket>();
  let mode: "open" | "refusing" | "silent" = "open";
  let armed: { fault: Fault; then: typeof mode; report(struck: Struck): void } | undefined;
  const batchStatements = new Set<string>();
  let messages = 0;

  const server = createServer({ noDelay: true }, (client) => {
    if (mode === "refusing") return void client.destroy();
    const port = Number(upstream.port || 5432);
    const database = connect({ host: upstream.hostname, port, noDelay: true });
    let parted = false;
    for (const socket of [client, database]) {
      sockets.add(socket);
      socket.on("error", () => {});
      socket.on("close", () => {
        sockets.delete(socket);
        if (!parted) (socket === client ? database : client).end();
      });
    }
    database.on("data", (answer) => mode !== "silent" && !parted && client.write(answer));
    client.on("data", async (message) => {
      messages++;
      if (mode === "silent" || parted) return;
      if (!carriesBatch(message, batchStatements) || !armed) return void database.write(message);
      const { fault, then, report } = armed;
      armed = undefined;
      parted = true;
      const deliver = async () => {
        database.write(message);
        await once(database, "data");
        database.end();
      };
      if (fault === "cut before") database.end();
      if (fault === "cut inside") database.end(message.subarray(0, -4));
      if (fault === "cut during") database.end(message);
      if (fault === "cut after") await deliver();
      setMode(then);
      if (fault !== "delay") client.destroy();
      report({ deliver });
    });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");

  function setMode(next: typeof mode) {
    // A connection that has swallowed bytes is of no further use.
    if (next === "refusing" || (mode === "silent" && next === "open")) cutAll();
    mode = next;
  }

  function cutAll() {
    for (const socket of sockets) socket.destroy();
  }

  onTestFinished(() => {
    cutAll();
    server.close();
  });

  const url = new URL(target);
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url: url.href,
    setMode,
    cutAll,
    messagesSent: () => messages,
    /** Resolves once the fault has struck. The proxy is in the mode `then` from that moment. */
    strike: (fault: Fault, then: typeof mode = "open") =>
      new Promise<Struck>((report) => (armed = { fault, then, report })),
  };
}
