import Stripe from "stripe";
import { world } from "../world/ledger.js";
import { port } from "../world/server.js";

export const stripe = new Stripe("sk_test_1", {
  host: "127.0.0.1",
  port,
  protocol: "http",
  telemetry: false,
});

// Nothing awaits the request of an `onDiscard`, and it must not stray into the next trial.
let inFlight = 0;
stripe.on("request", () => inFlight++);
stripe.on("response", () => inFlight--);
world.inspect.push(async () => {
  while (inFlight > 0) await new Promise((resolve) => stripe.once("response", resolve));
});
