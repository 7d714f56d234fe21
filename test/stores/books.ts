import type { ObjectBase } from "reknit";
import { expect } from "vitest";
import { Account, Log } from "./programs/dist/bank.js";
import { ACCOUNTS, LOGS } from "./programs/dist/teller.js";
import type { Outcome } from "./programs/teller.js";

/**
 * Checks the stored state against what the callers were told. An operation with no outcome, or an
 * unknown one, may be stored or not, but never in part.
 */
export async function checkBooks(base: ObjectBase, outcomes: Outcome[]) {
  /** What each stored operation must have returned, replayed from the stored order. */
  const stored = new Map<string, { id: string; result: number }>();
  const legs = new Map<string, number[]>();

  for (const id of ACCOUNTS) {
    const account = await base.read(base.ref(Account, id));
    let balance = 100;
    for (const [operation, amount] of account.entries) {
      balance += amount;
      expect(balance).toBeGreaterThanOrEqual(0);
      legs.set(operation, [...(legs.get(operation) ?? []), amount]);
      if (amount < 0) stored.set(operation, { id, result: balance });
    }
    expect(account.balance).toBe(balance);
  }
  const broken = [...legs].filter(([, parts]) => parts.length !== 2 || parts[0] !== -parts[1]);
  expect(broken).toEqual([]);

  for (const id of LOGS) {
    const { items } = await base.read(base.ref(Log, id));
    expect(new Set(items).size).toBe(items.length);
    items.forEach((operation, index) => stored.set(operation, { id, result: index + 1 }));
  }

  for (const { operation, kind, id, result, error, outsideCalls } of outcomes) {
    expect(outsideCalls, operation).toBeLessThanOrEqual(1);
    if (error === "COMMIT_UNKNOWN") continue;
    if (error) expect(stored.get(operation), operation).toBeUndefined();
    else if (kind === "audit") expect(result, operation).toBe(100 * ACCOUNTS.length);
    else expect(stored.get(operation), operation).toEqual({ id, result });
  }
  return stored;
}

/** The errors that are not the bank's own. */
export function failures(outcomes: Outcome[]): string[] {
  return outcomes.flatMap(({ error }) => (error && error !== "overdrawn" ? [error] : []));
}
