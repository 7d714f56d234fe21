import { Refusal } from "./refusal.js";

/** Puts a hold on the card, and resolves to the payment's id. */
export async function authorize(card: string, amount: number): Promise<string> {
  return (await post("/holds", { card, amount })).id;
}

/** A job whose worker dies runs again, so the provider may be sent this twice. */
export async function capture(payment: string): Promise<void> {
  await post(`/holds/${payment}/capture`, {});
}

export async function release(payment: string): Promise<void> {
  await post(`/holds/${payment}/release`, {});
}

async function post(path: string, body: object): Promise<{ id: string }> {
  const response = await fetch(new URL(path, process.env.PAYMENTS_URL), {
    method: "POST",
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(30_000),
  }).catch(() => undefined);
  if (response?.status === 402) throw new Refusal(402, "The card was declined.");
  if (!response?.ok) throw new Refusal(502, "The payment provider failed. Try again.");
  return (await response.json()) as { id: string };
}
