import Stripe from "stripe";
import { port } from "../world/server.js";

export const stripe = new Stripe("sk_test_1", {
  host: "127.0.0.1",
  port,
  protocol: "http",
  telemetry: false,
});
