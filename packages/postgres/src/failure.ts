import { unescape } from "node:querystring";
import { ReknitError } from "@reknit/runtime/store";
import { damaged } from "@reknit/sql";

export const LOCK_TIMEOUT = "55P03";
/** By a timeout, or by an operator. */
export const CANCELED = "57014";
export const READ_ONLY = "25006";
/** Serialization failure and deadlock: the server rolled back, and asks for another try. */
const CONFLICT = /^(40001|40P01)$/;
const UNIQUE_VIOLATION = "23505";
/** A connection lacks a statement that we prepared, or has one that we did not. */
const UNPREPARED = /^(26000|42P05)$/;
/** A connection broken or ended, a server going down or coming up, none free, an unclear end. */
const OUTAGE = /^(08...|25P03|57P0[1235]|53300|40003)$/;
/** System and internal errors, which can strike in the middle of a commit. */
const CRASH = /^(58|XX)...$/;
/** A table or column has gone. */
const RESHAPED = /^(42P01|42703)$/;
/** The server found corrupt data. */
const DAMAGE = /^XX00[12]$/;
/** Errors of the client's own that no wait will cure. */
const MISCONFIGURED = /password|SASL|SSL|certificate|Invalid URL|URI malformed|after calling end/i;

/** The SQLSTATE, if the error is the server's answer. */
export function stateOf(error: unknown): string | undefined {
  return error instanceof Error && "severity" in error && "code" in error
    ? String(error.code)
    : undefined;
}

/** Whether another transaction was in the way. It may have just created one of our objects. */
export function isConflict(error: unknown): boolean {
  const state = stateOf(error) ?? "";
  if (state === UNIQUE_VIOLATION) return (error as Error).message.includes("reknit_objects_pkey");
  return CONFLICT.test(state) || state === LOCK_TIMEOUT;
}

export function isUnprepared(error: unknown): boolean {
  return UNPREPARED.test(stateOf(error) ?? "");
}

export function isReshaped(error: unknown): boolean {
  return RESHAPED.test(stateOf(error) ?? "");
}

export function mayPass(error: unknown): boolean {
  if (error instanceof ReknitError) return false;
  const { message } = error as Error;
  const state = stateOf(error);
  if (state === undefined) return !MISCONFIGURED.test(message);
  // PgBouncer reports a refused login as a protocol violation.
  if (/authentication failed|no such (user|database)/.test(message)) return false;
  if (state === LOCK_TIMEOUT) return false;
  return isConflict(error) || isUnprepared(error) || OUTAGE.test(state);
}

/** Whether a transaction that was sent whole, and ended in this error, may have committed. */
export function leavesDoubt(error: unknown): boolean {
  const state = stateOf(error);
  return state === undefined || state === CANCELED || OUTAGE.test(state) || CRASH.test(state);
}

/** Keeps only the driver's words: its error objects can hold the URL or the whole client. */
export function explain(place: string, error: unknown, secrets: readonly string[]): ReknitError {
  if (error instanceof ReknitError) return error;
  const { message, code } = error as Error & { code?: string };
  const words = secrets.reduce((text, secret) => text.replaceAll(secret, "***"), message);
  const finding = code && !words.includes(code) ? `${words} (${code})`.trim() : words;
  if (isReshaped(error)) {
    return new ReknitError(
      "STORE_FORMAT",
      `${place} has changed since it was opened: ${finding}. If a later release has migrated it, ` +
        "upgrade Reknit. Otherwise restore it from a backup. Nothing was changed.",
    );
  }
  if (DAMAGE.test(stateOf(error) ?? "")) return damaged(place, finding);
  return new ReknitError(
    "STORE_UNAVAILABLE",
    `${place} is unavailable: ${finding}. Nothing was written. ` +
      "Check the server, the connection settings and the role's rights.",
  );
}

/** The password in a URL, as typed and as decoded. Works on a URL too broken to parse. */
export function secretsOf(url: string): string[] {
  const typed = [/^[^/]*\/\/[^:]*:(.*)@/s, /[?&]password=([^&]*)/].map((at) => at.exec(url)?.[1]);
  return typed.flatMap((secret) => (secret ? [secret, unescape(secret)] : []));
}
