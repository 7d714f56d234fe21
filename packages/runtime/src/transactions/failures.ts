// What Reknit's own errors gain on their way to the caller: the objects' names, and the caller's
// stack. Both are found only after a failure. Any other error passes untouched.
import { ReknitError } from "../errors.js";
import { describeSite, type Site } from "../journal/site.js";
import { type Address, nameOf } from "../values/handle.js";
import { stackLines } from "./stack.js";
import type { Transaction } from "./transaction.js";

const MOST_NAMES = 3;

/** Those that have reached a caller, whose code may keep them and throw them again. */
const delivered = new WeakSet<ReknitError>();

function isOnItsWay(error: unknown): error is ReknitError {
  return error instanceof ReknitError && !delivered.has(error) && !Object.isFrozen(error);
}

/** The error that a transaction ends with. It names an object, if the transaction used any. */
export function failureOf({ run, slots, terms }: Transaction, cause: unknown): unknown {
  if (!isOnItsWay(cause) || cause === terms.signal?.reason) return cause;
  // A store gives one error to all the transactions in a batch.
  const error = run?.result === cause ? cause : copyOf(cause);
  const names = slots.filter(({ address }) => address.id).map(({ address }) => nameOf(address));
  if (names.length === 0 || names.some((name) => error.message.includes(name))) return error;
  const rest = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
  const { message } = error;
  error.message += ` (${terms.method} used ${names.slice(0, MOST_NAMES).join(", ")}${rest}.)`;
  error.stack = error.stack?.replace(message, () => error.message);
  return error;
}

function copyOf({ code, message, cause, stack }: ReknitError): ReknitError {
  const copy = new ReknitError(code, message, cause === undefined ? undefined : { cause });
  return Object.assign(copy, { stack });
}

/** Adds the code outward from `boundary`, and all that awaits it, to the error's stack. */
export function showCaller(error: unknown, boundary: (...args: never[]) => unknown): void {
  if (isOnItsWay(error)) error.stack += stackLines(boundary);
}

/** The answer to a call that has failed before `boundary` returned. */
export function failNow(error: unknown, boundary: (...args: never[]) => unknown): Promise<never> {
  showCaller(error, boundary);
  if (error instanceof ReknitError) delivered.add(error);
  return Promise.reject(error);
}

/** What to resolve a call's promise with, so that it rejects from where its caller can be seen. */
export async function failLater(error: unknown): Promise<never> {
  if (!isOnItsWay(error)) throw error;
  // After two turns the caller's promise waits for ours, and V8 can follow it.
  await Promise.resolve().then();
  showCaller(error, showCaller);
  delivered.add(error);
  throw error;
}

export function describeCall({
  method,
  address,
}: {
  method: string;
  address?: Address | undefined;
}): string {
  return address ? `${method} on ${nameOf(address)}` : method;
}

export function staleInput({ method, conflicts }: Transaction, site: Site, cause: string): Error {
  const stale = (conflicts ?? []).map(
    ({ address, paths }) => `${paths.join(", ")} of ${nameOf(address)}`,
  );
  return new ReknitError(
    "STALE_INPUT",
    `${method} would have to start ${describeSite(site)} again, which atMostOnce forbids: ` +
      `${cause}. Another transaction changed ${stale.join("; ") || "what it read"}. ` +
      "Nothing was written. Call the method again if the work may be done with the new data.",
  );
}

/** For a call or a write that comes in the async context of `around`, which is over. */
export function tooLate(subject: string, around: string): ReknitError {
  return new ReknitError(
    "TRANSACTION_ENDED",
    `${subject} came after ${around} had ended. If it is part of that work, await it there. ` +
      "If not, as from a timer, or a queue that callers share, wrap it in separately().",
  );
}

export const SHARING_REMEDY =
  "A queue or loader that callers share must make its calls on refs inside separately().";

/** For a call from code that has been seen to work for other callers. */
export function sharedCall(
  call: Parameters<typeof describeCall>[0],
  { method }: Transaction,
): ReknitError {
  const what = `${describeCall(call)} came in the context of ${method}, and may be another's.`;
  return new ReknitError("SHARED_CALL", `${what} ${SHARING_REMEDY}`);
}
