import { setImmediate as nextTurn } from "node:timers/promises";

/** How often each operation made its outside call. */
export const stamps = new Map<string, number>();

export async function stamp(operation: string): Promise<string> {
  stamps.set(operation, (stamps.get(operation) ?? 0) + 1);
  await nextTurn();
  return operation;
}
