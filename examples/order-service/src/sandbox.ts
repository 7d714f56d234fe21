import { randomUUID } from "node:crypto";
import type { Server } from "node:http";
import { serveJson } from "./http.js";
import { Refusal } from "./refusal.js";

export interface Hold {
  amount: number;
  state: "held" | "captured" | "released";
}

/** Stands in for a payment provider. It is slow, and declines the card "declined". */
export function paymentSandbox(holds: Map<string, Hold>, wait: () => Promise<unknown>): Server {
  return serveJson(async ({ path: [, id, action], body }) => {
    if (id === undefined) {
      await wait();
      if (body.card === "declined") throw new Refusal(402, "Declined.");
      const id = randomUUID();
      holds.set(id, { amount: Number(body.amount), state: "held" });
      return [201, { id }];
    }
    const hold = holds.get(id);
    if (hold?.state !== "held") throw new Refusal(409, "There is no such hold.");
    hold.state = action === "capture" ? "captured" : "released";
    return [200, { id }];
  });
}
