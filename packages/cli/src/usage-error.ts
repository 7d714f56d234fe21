import { parseArgs, type ParseArgsConfig } from "node:util";

/** The command cannot be run as given. Shown without a stack trace. */
export class UsageError extends Error {}

/** Also true of what a store or the file system refuses, whose message has the place and cause. */
export function isUsageError(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  return error instanceof UsageError || error.name === "ReknitError" || "syscall" in error;
}

export function parseCommandLine<const T extends ParseArgsConfig>(
  command: string,
  config: T,
): ReturnType<typeof parseArgs<T>> {
  try {
    return parseArgs(config);
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.\s/);
    throw new UsageError(`${cause}. See "reknit ${command} --help".`);
  }
}
