import type { ObjectBase } from "reknit";
import { Account, Log } from "./bank.js";
import { stamps } from "./outside.js";

export const ACCOUNTS = ["a", "b", "c"];
export const LOGS = ["x", "y"];

export interface Outcome {
  operation: string;
  kind: "transfer" | "append" | "audit";
  /** The object that was called. */
  id: string;
  result?: number;
  /** The code of a ReknitError, or else the message. */
  error?: string;
  outsideCalls: number;
}

export interface Shift {
  name: string;
  seed: number;
  callers: number;
  /** Whether to begin another operation, given how many were begun. */
  goOn(begun: number): boolean;
  report(outcome: Outcome): void;
}

export async function openBank(base: ObjectBase): Promise<void> {
  for (const id of ACCOUNTS) await base.create(Account, id);
  for (const id of LOGS) await base.create(Log, id);
}

/** Makes random transfers, appends and audits from several callers at once. */
export async function work(base: ObjectBase, shift: Shift): Promise<void> {
  let state = shift.seed;
  const below = (limit: number) => (state = (state * 48271) % 2147483647) % limit;
  const account = (index: number) => base.ref(Account, ACCOUNTS[index % ACCOUNTS.length]!);

  async function total(): Promise<number> {
    let sum = 0;
    for (const id of ACCOUNTS) sum += await base.ref(Account, id).funds();
    return sum;
  }

  function choose(operation: string): [Outcome["kind"], string, Promise<number>] {
    const dice = below(10);
    if (dice < 2) return ["audit", "", base.transaction(total, { readOnly: dice === 0 })];
    if (dice < 5) {
      const id = LOGS[below(LOGS.length)]!;
      return ["append", id, base.ref(Log, id).append(operation)];
    }
    const from = below(ACCOUNTS.length);
    const to = account(from + 1 + below(ACCOUNTS.length - 1));
    return ["transfer", ACCOUNTS[from]!, account(from).transfer(to, operation, 1 + below(60))];
  }

  let begun = 0;
  async function caller(): Promise<void> {
    while (shift.goOn(begun)) {
      const operation = `${shift.name}.${begun++}`;
      const [kind, id, call] = choose(operation);
      const end = await call.then(
        (result) => ({ result }),
        (error) => ({ error: error.code ?? error.message }),
      );
      shift.report({ operation, kind, id, ...end, outsideCalls: stamps.get(operation) ?? 0 });
    }
  }
  await Promise.all(Array.from({ length: shift.callers }, caller));
}
