export type ErrorCode =
  | "NOT_COMPILED"
  | "NOT_FOUND"
  | "ALREADY_EXISTS"
  | "INVALID_ID"
  | "NO_INDEX"
  | "UNSTORABLE_VALUE"
  | "READ_ONLY"
  | "TRANSACTION_ENDED"
  | "SHARED_CALL"
  | "STALE_INPUT"
  | "TIMEOUT"
  | "CLOSED"
  | "LIMIT_EXCEEDED"
  | "STORE_UNAVAILABLE"
  | "COMMIT_UNKNOWN"
  | "STORE_ROLLED_BACK"
  | "STORE_FORMAT";

/** An error of Reknit's own. Programs branch on `code`; the message gives cause and remedy. */
export class ReknitError extends Error {
  override readonly name = "ReknitError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

const warned = new Set<string>();

/** Emits a process warning, unless one with this key has been emitted. */
export function warnOnce(key: string, message: string): void {
  if (warned.has(key)) return;
  warned.add(key);
  process.emitWarning(message, "ReknitWarning");
}
