// The outside world, which counts the calls that it gets.
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

/** What an outside call throws once the round is over, so that a long queue empties at once. */
export const roundOver = new Error("The round is over.");

let round = new AbortController();
let isOver = false;
let calls = 0;
const awaited = new Map<number, () => void>();

export const outsideCalls = (): number => calls;

/** Resolves when the count of calls reaches this. */
export function untilCalls(count: number): Promise<void> {
  return new Promise((reached) => awaited.set(count, reached));
}

export function beginRound(): void {
  round = new AbortController();
  setMaxListeners(0, round.signal);
  isOver = false;
}

export function endRound(): void {
  isOver = true;
  round.abort();
}

/** A remote service that answers with its question. Every model asks before its first write. */
export function ask(question: number, milliseconds: number): Promise<number> {
  if (isOver) return Promise.reject(roundOver);
  calls++;
  if (awaited.size > 0) awaited.get(calls)?.();
  if (milliseconds === 0) return Promise.resolve(question);
  return new Promise((answer) => setTimeout(answer, milliseconds, question));
}

/** Answers likewise, after using the processor. Time spent waiting for a core does not count. */
export function compute(question: number, milliseconds: number): number {
  if (isOver) throw roundOver;
  calls++;
  const start = process.cpuUsage();
  for (;;) {
    const { user, system } = process.cpuUsage(start);
    if (user + system >= milliseconds * 1000) return question;
  }
}

/** Exponential backoff with full jitter, up to 64 times its first pause. */
export async function backOff(first: number, failures: number): Promise<void> {
  const pause = Math.random() * first * 2 ** Math.min(failures, 6);
  await sleep(pause, undefined, { signal: round.signal }).catch(() => Promise.reject(roundOver));
}
