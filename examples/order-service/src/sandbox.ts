import { randomUUID } from "node:crypto";
import type { Server } from "node:http";
import { serve } from "./http.js";
import { Refusal } from "./refusal.js";

export type Payments = Map<string, "held" | "captured" | "released">;

/**
 * Stands in for a payment provider. It declines the card "declined", and calls `wait` before it
 * answers. Like a real one, it takes a repeated capture for the first.
 */
export function paymentSandbox(
  payments: Payments,
  wait: (action: string, id: string) => unknown,
): Server {
  return serve(async ({ path: [, id = randomUUID(), action = "hold"], body }) => {
    if (body.card === "declined") throw new Refusal(402, "Declined.");
    const state = action === "hold" ? "held" : action === "capture" ? "captured" : "released";
    // Each process may have a sandbox of its own, and so be asked to settle another's hold.
    const former = payments.get(id) ?? "held";
    if (former !== "held" && former !== state) throw new Refusal(409, `It is ${former}.`);
    payments.set(id, state);
    await wait(action, id);
    return { status: 200, json: { id } };
  });
}
