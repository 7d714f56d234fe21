import { createHash } from "node:crypto";
import { type Finished, literalOf } from "./sql.js";

/** Each holds a plan in the server's memory. */
const MOST_STATEMENTS = 64;

/** The statements that one connection has prepared. Planning one costs more than running it. */
export class PreparedStatements {
  /** By text, oldest first. */
  readonly #names = new Map<string, string>();

  /** The commands that run a statement. The last gives its rows. */
  commandsFor({ text, values }: Finished): string[] {
    if (values.length === 0) return [text];
    const commands = this.#names.has(text) ? [] : this.#prepare(text);
    commands.push(`EXECUTE ${this.#names.get(text)} (${values.map(literalOf).join()})`);
    return commands;
  }

  #prepare(text: string): string[] {
    // Wherever a pooler may take the name, it stands for this text or for none.
    const name = `reknit_${createHash("sha256").update(text).digest("hex").slice(0, 24)}`;
    this.#names.set(text, name);
    const prepare = `PREPARE ${name} AS ${text}`;
    if (this.#names.size <= MOST_STATEMENTS) return [prepare];
    const [oldText, oldName] = this.#names.entries().next().value!;
    this.#names.delete(oldText);
    return [`DEALLOCATE ${oldName}`, prepare];
  }
}
