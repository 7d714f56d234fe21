import path from "node:path";
import { styleText } from "node:util";

export type Style = "bold" | "dim" | "red" | "yellow" | "green";
export type Paint = (style: Style, text: string) => string;

/** Colours text for a terminal, as NO_COLOR and FORCE_COLOR allow. */
export function painterFor(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY && TERM !== "dumb";
  if (NO_COLOR || !wanted) return (_style, text) => text;
  return (style, text) => styleText(style, text, { validateStream: false });
}

export function printError(message: string): void {
  console.error(`${painterFor(process.stderr)("red", "error")}: ${message}`);
}

/** A path as the user would type it. */
export function displayPath(file: string): string {
  return path.relative(process.cwd(), file) || ".";
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

/** Says what a long job is doing: one line that is redrawn, or in a log a line now and then. */
export class Progress {
  #due = performance.now() + 2000;
  #drawn = false;

  constructor(private readonly stream: NodeJS.WriteStream = process.stderr) {}

  update(activity: string): void {
    const now = performance.now();
    if (now < this.#due) return;
    const { isTTY, columns } = this.stream;
    this.#due = now + (isTTY ? 100 : 5000);
    this.clear();
    this.stream.write(isTTY ? activity.slice(0, (columns || 80) - 1) : `${activity}\n`);
    this.#drawn = isTTY;
  }

  clear(): void {
    if (this.#drawn) this.stream.write("\r\x1b[K");
    this.#drawn = false;
  }
}
