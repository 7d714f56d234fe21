import { ReknitError } from "./errors.js";

/** docs/guarantees.md states these. Sizes are in bytes as `weightOf` counts them. */
export const limits = {
  objectSize: 128 * 2 ** 20,
  transactionSize: 256 * 2 ** 20,
  transactionObjects: 250_000,
  transactionElements: 5_000_000,
  idBytes: 512,
  /** With an id, it must fit a page of PostgreSQL's indexes three times. */
  keyBytes: 2000,
};

export function limitExceeded(what: string, remedy: string): ReknitError {
  return new ReknitError("LIMIT_EXCEEDED", `${what}. ${remedy}.`);
}
