import { versioned } from "reknit";
import { anthropic } from "../clients/anthropic.js";
import { quote } from "../clients/http.js";
import { logger } from "../clients/logger.js";
import { stripe } from "../clients/stripe.js";

export const services = { stripe, anthropic, logger, quote };

@versioned
export class Subject {
  credits = 100;

  constructor(
    private readonly stripe,
    private readonly anthropic,
    private readonly logger,
    private readonly quote,
  ) {}

  rival() {
    this.credits += 10;
  }

  async chargeAndLog() {
    this.logger.info({ left: this.credits });
    const { amount } = await this.stripe.paymentIntents.create({ amount: 5, currency: "usd" });
    this.logger.info({ left: (this.credits -= amount) });
  }

  async chargeTheBalance() {
    await this.stripe.paymentIntents.create({ amount: this.credits, currency: "usd" });
    this.credits = 0;
  }

  async streamWithListener(content: string) {
    const { usage } = await this.anthropic.messages
      .stream({ model: "claude", max_tokens: 10, messages: [{ role: "user", content }] })
      .on("text", (text) => this.logger.info({ text }))
      .finalMessage();
    this.credits -= usage.output_tokens;
  }

  async injectedFunction(sku: string) {
    const price = await this.quote({ sku });
    this.credits -= price;
  }
}
