// Throwaway PostgreSQL and PgBouncer servers on loopback. Needs no test runner.

import { type ChildProcess, execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import pg from "pg";

export interface RunningServer {
  readonly url: string;
  stop(): Promise<void>;
}

export interface RunningPostgres extends RunningServer {
  /** Ends the server without a checkpoint, so that it must recover from its log. */
  crash(): Promise<void>;
  restart(): Promise<void>;
}

/** Neither server runs as root. */
export const unprivileged = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : {};

/** Starts a new cluster with the machine's own PostgreSQL. `settings` are `name=value`. */
export function startPostgres(settings: string[] = []): Promise<RunningPostgres> {
  const login = ["-U", "reknit", "--pwfile=password", "-A", "md5"];
  return startCluster("initdb", [...login, "-E", "UTF8", "--no-locale"], settings);
}

/** Copies a cluster, and starts the copy as a standby that streams from the same URL. */
export function startStandby(primary: string): Promise<RunningPostgres> {
  return startCluster("pg_basebackup", ["-d", primary, "-R", "-c", "fast"], []);
}

async function startCluster(maker: string, makerFlags: string[], settings: string[]) {
  const bin = postgresBinaries();
  const folder = scratchFolder();
  const data = join(folder, "data");
  fs.writeFileSync(join(folder, "password"), "correct-horse");
  const options = { ...unprivileged, cwd: folder };
  await promisify(execFile)(join(bin, maker), ["-D", data, "-N", ...makerFlags], options);

  const port = await freePort();
  const url = `postgres://reknit:correct-horse@127.0.0.1:${port}/postgres`;
  const all = ["listen_addresses=127.0.0.1", "unix_socket_directories=", "max_connections=300"];
  const flags = ["-D", data, "-p", `${port}`, ...[...all, ...settings].flatMap((s) => ["-c", s])];
  let server = await launch(join(bin, "postgres"), flags, folder, url);
  return {
    url,
    crash: () => end(server, "SIGQUIT"),
    async restart() {
      await end(server, "SIGINT");
      server = await launch(join(bin, "postgres"), flags, folder, url);
    },
    async stop() {
      await end(server, "SIGQUIT");
      fs.rmSync(folder, { recursive: true, force: true });
    },
  };
}

export function findPgBouncer(): string | undefined {
  return findProgram("pgbouncer", ["/usr/sbin"]);
}

/** Starts PgBouncer in transaction mode. It wipes the session's state after every transaction. */
export async function startPgBouncer(program: string, target: string): Promise<RunningServer> {
  const folder = scratchFolder();
  const port = await freePort();
  const { host, port: targetPort, database, user, password } = new pg.Client(target);
  const login = `user=${user}${password ? ` password='${password.replaceAll("'", "''")}'` : ""}`;
  const settings = [
    "[databases]",
    `pooled = host=${host} port=${targetPort} dbname=${database} ${login}`,
    "[pgbouncer]",
    "listen_addr = 127.0.0.1",
    `listen_port = ${port}`,
    "unix_socket_dir =",
    "auth_type = any",
    "pool_mode = transaction",
    "max_client_conn = 500",
    "server_round_robin = 1",
    "server_reset_query_always = 1",
  ];
  fs.writeFileSync(join(folder, "pgbouncer.ini"), `${settings.join("\n")}\n`);
  const url = `postgres://anyone@127.0.0.1:${port}/pooled`;
  const server = await launch(program, ["pgbouncer.ini"], folder, url);
  return {
    url,
    async stop() {
      await end(server, "SIGKILL");
      fs.rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Runs SQL on a connection of its own. */
export async function query(url: string, text: string, values?: unknown[]) {
  const client = new pg.Client(url);
  client.on("error", () => {});
  await client.connect();
  try {
    return [await client.query(text, values)].flat().at(-1)!.rows;
  } finally {
    await client.end();
  }
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A temporary folder that the unprivileged user can write to. */
export function scratchFolder(): string {
  const folder = fs.mkdtempSync(join(tmpdir(), "reknit-"));
  if (unprivileged.uid !== undefined) fs.chownSync(folder, unprivileged.uid, unprivileged.gid);
  return folder;
}

function idOf(flag: string): number {
  return Number(execFileSync("id", [flag, "nobody"], { encoding: "utf8" }));
}

function findProgram(name: string, besidesPath: string[]): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), ...besidesPath];
  return folders.map((folder) => join(folder, name)).find((file) => fs.existsSync(file));
}

function postgresBinaries(): string {
  // Debian keeps the server off the PATH, in a folder for each version.
  const home = "/usr/lib/postgresql";
  const versions = fs.existsSync(home) ? fs.readdirSync(home).sort((a, b) => +b - +a) : [];
  const folders = versions.map((version) => join(home, version, "bin"));
  const server = findProgram("postgres", folders);
  if (server) return dirname(fs.realpathSync(server));
  throw new Error(
    "PostgreSQL's server was not found. Install it (apt-get install postgresql, or brew install " +
      "postgresql), or add the folder that holds `postgres` and `initdb` to PATH.",
  );
}

async function launch(program: string, flags: string[], cwd: string, url: string) {
  const logFile = join(cwd, "server.log");
  const log = fs.openSync(logFile, "a");
  const server = spawn(program, flags, { ...unprivileged, cwd, stdio: ["ignore", log, log] });
  fs.closeSync(log);
  const endWithUs = () => server.kill("SIGQUIT");
  process.once("exit", endWithUs);
  server.once("exit", () => process.off("exit", endWithUs));
  for (const giveUp = Date.now() + 60_000; server.exitCode === null && Date.now() < giveUp;) {
    if (await query(url, "SELECT 1").catch(() => false)) return server;
    await sleep(25);
  }
  await end(server, "SIGKILL");
  throw new Error(`${program} did not start:\n${fs.readFileSync(logFile, "utf8")}`);
}

async function end(server: ChildProcess, signal: NodeJS.Signals): Promise<void> {
  if (server.kill(signal)) await once(server, "exit");
}
