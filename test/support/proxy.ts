import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { onTestFinished } from "vitest";
import { query } from "./servers.js";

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
  /** Sends a delayed message on, and waits for the server's answer. The sender never gets it. */
  deliver(): Promise<void>;
}

type Mode = "open" | "refusing" | "silent";

/** A client's connection and the server's. Once they are parted, neither hears of the other. */
interface Link {
  readonly client: Socket;
  readonly database: Socket;
  parted: boolean;
}

const BATCH = /WITH (refused|locked)/;
const READY_FOR_QUERY = Buffer.from("Z\0\0\0\x05");

/** A loopback proxy in front of a PostgreSQL server of the tests, closed when the test ends. */
export async function startProxy(target: string) {
  const links = new Set<Link>();
  const batchStatements = new Set<string>();
  const counts = { messages: 0, answers: 0, logins: 0 };
  let mode: Mode = "open";
  let armed: { fault: Fault; then: Mode; only?: RegExp; report(struck: Struck): void } | undefined;
  let lastAnswer = 0;

  const server = createServer({ noDelay: true }, (client) => {
    if (mode === "refusing") return void client.destroy();
    counts.logins++;
    const { hostname, port } = new URL(target);
    const database = connect({ host: hostname, port: Number(port || 5432), noDelay: true });
    const link = { client, database, parted: false };
    links.add(link);
    for (const socket of [client, database]) {
      socket.on("error", () => {});
      socket.on("close", () => link.parted || (socket === client ? database : client).end());
    }
    database.on("data", (answer) => passAnswer(link, answer));
    client.on("data", (message) => passMessage(link, message));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");

  async function passAnswer(link: Link, answer: Buffer) {
    if (mode === "silent" || link.parted) return;
    const { client, database } = link;
    const isLast = answer.includes(READY_FOR_QUERY) && ++counts.answers === lastAnswer;
    if (!isLast) return void client.write(answer);
    link.parted = true;
    const farewell = once(database, "data");
    const backend = `pg_stat_activity WHERE client_port = ${database.localPort}`;
    await query(target, `SELECT pg_terminate_backend(pid) FROM ${backend}`);
    client.end(Buffer.concat([answer, ...(await farewell)]));
  }

  async function passMessage(link: Link, message: Buffer) {
    const { client, database } = link;
    counts.messages++;
    if (mode === "silent" || link.parted) return;
    const text = message.toString("latin1");
    const isBatch = carriesBatch(text);
    if (!armed || !(armed.only?.test(text) ?? isBatch)) return void database.write(message);
    const { fault, then, report } = armed;
    armed = undefined;
    link.parted = true;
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
  }

  function carriesBatch(text: string): boolean {
    const prepared = new RegExp(`PREPARE (\\w+) AS\\s+${BATCH.source}`).exec(text);
    if (prepared) batchStatements.add(prepared[1]);
    return BATCH.test(text) || [...batchStatements].some((name) => text.includes(name));
  }

  function setMode(next: Mode) {
    // A connection that has swallowed bytes is of no further use.
    if (next === "refusing" || (mode === "silent" && next === "open")) cutAll();
    mode = next;
  }

  function cutAll() {
    for (const { client, database } of links) for (const end of [client, database]) end.destroy();
    links.clear();
  }

  onTestFinished(() => {
    cutAll();
    server.close();
  });

  const url = new URL(target);
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url: url.href,
    counts,
    setMode,
    cutAll,
    /** The open connections go silent for good, as when a host vanishes. New ones meet `then`. */
    abandonAll(then: Mode = "open") {
      for (const link of links) link.parted = true;
      mode = then;
    },
    /** New connections go to another server. */
    retarget: (next: string) => void (target = next),
    /** The server ends the connection that gives the nth answer from now, in the same packet. */
    terminateAfter: (answers: number) => void (lastAnswer = counts.answers + answers),
    /**
     * Resolves once the fault has struck a batch, or the message that `only` matches. The proxy is
     * in the mode `then` from that moment.
     */
    strike: (fault: Fault, then: Mode = "open", only?: RegExp) =>
      new Promise<Struck>((report) => (armed = { fault, then, only, report })),
  };
}
