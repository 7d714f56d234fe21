import path from "node:path";
import { expect, inject } from "vitest";
import { Project } from "../../packages/cli/test/project.js";
import { codeBlocks } from "../code-blocks.js";

export const installation = inject("installation");

/** No tool reports to its makers, or asks them for a newer release. */
const quiet = {
  NEXT_TELEMETRY_DISABLED: "1",
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
  NO_COLOR: "1",
};

/** A project that finds the installed packages above it, and their commands on its PATH. */
export class Stack extends Project {
  constructor(files) {
    super(files, [], installation);
  }

  override start(command: string, args: string[], env = {}) {
    const PATH = [path.join(installation, "node_modules/.bin"), process.env.PATH];
    const own = { PATH: PATH.join(path.delimiter), DENO_DIR: this.path(".deno"), ...quiet };
    return super.start(command, args, { ...own, ...env });
  }

  /** Starts a command that goes on. Gives the way to wait until it has printed something. */
  watch(command: string, args: string[], env = {}) {
    const { output } = this.start(command, args, env);
    const printed = () => output.stdout + output.stderr;
    return async (pattern: RegExp) => {
      await expect.poll(printed, { timeout: 60_000 }).toMatch(pattern);
      return pattern.exec(printed())!;
    };
  }
}

/** The block of docs/stacks.md that starts with a file's name. */
export function recipe(name: string) {
  return codeBlocks("docs/stacks.md").find(({ code }) => code.startsWith(`// ${name}\n`))!.code;
}

/** Two bases on one database. The second sees what the first stored, of classes and constants too. */
export const onPostgres = (address) => `import { open, ReknitError, versioned } from "reknit";
import { postgres } from "reknit/postgres";

const PAID = Object.freeze({ label: "paid" });
class Money {
  #cents: number;
  constructor(cents: number) { this.#cents = cents; }
  get cents() { return this.#cents; }
}

@versioned
class Ledger {
  lines: { price: Money; status: object; answer: unknown }[] = [];
  async add(cents: number) {
    const count = this.lines.length;
    const answer = await ask(cents);
    this.lines[count] = { price: new Money(cents), status: PAID, answer };
  }
  sum() { return this.lines.reduce((sum, { price, status }) => sum + (status === PAID ? price.cents : 0), 0); }
}

let asked = 0;
function ask(cents: number) {
  asked++;
  return new Response(JSON.stringify({ cents: [cents] })).json();
}

export async function keepBooks() {
  const connect = () => open({ store: postgres(${JSON.stringify(address.url)}, { schema: "${address.schema}" }) });
  const [one, two] = [await connect(), await connect()];
  const ledger = await one.create(Ledger, "a");
  await Promise.all([ledger.add(1), ledger.add(2), two.ref(Ledger, "a").add(4)]);
  const sum = await two.ref(Ledger, "a").sum();
  const refusal = await two.create(Ledger, "a").catch((error) => error instanceof ReknitError && error.code);
  await Promise.all([one.close(), two.close()]);
  return JSON.stringify([sum, asked, refusal]);
}
`;

export const books = JSON.stringify([7, 3, "ALREADY_EXISTS"]);
