import { getSystemErrorMap } from "node:util";
import { type Paint, printable } from "../check/report.js";
import { InputError } from "../input-error.js";

/** Runs a command's body, and turns bad usage or bad input into a message and exit code 2. */
export async function command(name: string, body: () => Promise<number>): Promise<number> {
  try {
    return await body();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const usage = code?.startsWith("ERR_PARSE_ARGS");
    if (!usage && !(error instanceof InputError)) throw error;
    // Past its first sentence, Node's message is advice about its own parser.
    const cause = message.split(/\.\s/)[0]!.replace("is ambiguous", "is missing or negative");
    const text = usage ? `${cause}; see reknit ${name} --help` : message;
    await write(process.stderr, `reknit ${name}: ${printable(text)}\n`);
    return 2;
  }
}

/** Resolves once the text has left the process, so that exiting cannot cut it short. */
export function print(text: string): Promise<void> {
  return write(process.stdout, text);
}

function write(stream: NodeJS.WriteStream, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const ignore = () => {};
    stream.once("error", ignore);
    stream.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error) stream.off("error", ignore);
      // A reader such as `head` may leave early, which changes nothing about the result.
      if (!error || error.code === "EPIPE") resolve();
      else reject(fileError("write", "the output", error));
    });
  });
}

export function fileError(action: string, path: string, error: unknown): InputError {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  const cause = getSystemErrorMap().get(errno)?.[1] ?? message;
  return new InputError(`cannot ${action} ${path}: ${cause}`);
}

const COLOURS = { red: 31, green: 32, yellow: 33 };

export const paint: Paint = (colour, text) => {
  const wanted = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return wanted ? `\x1b[${COLOURS[colour]}m${text}\x1b[39m` : text;
};
