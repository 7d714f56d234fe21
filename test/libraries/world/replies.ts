import { createHash } from "node:crypto";
import { masked } from "./ledger.js";

export interface Reply {
  readonly status?: number;
  readonly headers?: Record<string, string>;
  readonly json?: unknown;
  /** Server-sent events. One with a `type` is sent under that name. */
  readonly events?: readonly unknown[];
}

/** A number from 1 to 97 that depends on the whole request, so a stale answer shows. */
export function priceOf(request: unknown): number {
  const digest = createHash("sha256")
    .update(masked(JSON.stringify(request)))
    .digest();
  return (digest.readUInt16BE() % 97) + 1;
}

/** Refuses any request that says "forbidden", and the first that says "flaky". */
export function refusal(request: string, memory: Map<string, unknown>): Reply | undefined {
  if (request.includes("forbidden")) {
    const error = { type: "card_error", code: "card_declined", message: "Refused" };
    return { status: 402, json: { error } };
  }
  if (!request.includes("flaky") || memory.has("has failed")) return undefined;
  memory.set("has failed", true);
  const error = { type: "api_error", message: "Try again" };
  return { status: 503, headers: { "retry-after-ms": "1" }, json: { error } };
}
