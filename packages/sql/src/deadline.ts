import { setTimeout as sleep } from "node:timers/promises";
import { HEAD_START, ReknitError } from "@reknit/runtime/store";

/** Node fires a longer timer at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export function timeLeft(deadline: number): number {
  return Math.min(Math.max(Math.ceil(deadline - Date.now()), 0), LONGEST_TIMER);
}

/** Stops waiting at the deadline. The work itself goes on, and is the caller's to cancel. */
export function within<T>(deadline: number, work: Promise<T>, complaint: string): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new ReknitError("STORE_UNAVAILABLE", complaint));
    const timer = setTimeout(giveUp, timeLeft(deadline));
    void work.then(resolve, reject).then(() => clearTimeout(timer));
  });
}

export interface Patience {
  /** Whether trying again could end differently. */
  readonly mayPass: (error: unknown) => boolean;
  /** Milliseconds. */
  readonly longestPause: number;
}

/** Repeats an attempt, with growing random pauses, until the deadline. Throws its last error. */
export async function persist<T>(
  deadline: number,
  { mayPass, longestPause }: Patience,
  attempt: () => T | Promise<T>,
): Promise<T> {
  for (let ceiling = 1; ; ceiling = Math.min(ceiling * 2, longestPause)) {
    try {
      return await attempt();
    } catch (error) {
      if (!mayPass(error)) throw error;
      await sleep(Math.min(Math.random() * ceiling, timeLeft(deadline - HEAD_START)));
      if (timeLeft(deadline - HEAD_START) === 0) throw error;
    }
  }
}
