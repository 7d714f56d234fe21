import { priceOf } from "./replies.js";

const made = (prefix: string) => (body) => ({
  json: { id: `${prefix}_${priceOf(body)}`, amount: Number(body.amount ?? 0), status: "succeeded" },
});

function charges({ starting_after }) {
  const data = (starting_after ? [3] : [1, 2]).map((n) => ({ id: `ch_${n}`, amount: n }));
  return { json: { object: "list", url: "/v1/charges", data, has_more: !starting_after } };
}

/** An invoice has one line, which the latest item sets. */
function invoiceItem(body, memory) {
  memory.set("invoiced", Number(body.amount));
  return made("ii")(body);
}

export const stripe = {
  "POST /v1/customers": made("cus"),
  "POST /v1/customers/:id": made("cus"),
  "POST /v1/payment_intents": made("pi"),
  "POST /v1/payment_intents/:id/capture": made("pi"),
  "POST /v1/payment_intents/:id/cancel": made("pi"),
  "POST /v1/refunds": made("re"),
  "POST /v1/checkout/sessions": made("cs"),
  "POST /v1/invoices": made("in"),
  "POST /v1/invoiceitems": invoiceItem,
  "POST /v1/invoices/:id/finalize": (_, memory) => ({ json: { total: memory.get("invoiced") } }),
  "GET /v1/charges": charges,
};
