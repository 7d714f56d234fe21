import { versioned } from "reknit";

/** For each signal that has reached this process, by its number, when it did. */
export const arrivals: number[] = [];

/** In milliseconds, by a clock that all processes share. */
export const now = (): number => Number(process.hrtime.bigint() / 1000n) / 1000;

function noteArrival(signal: number): void {
  arrivals[signal] ??= now();
}

@versioned
export class Beacon {
  signals = 0;

  count(): number {
    return this.signals;
  }

  flash(): void {
    this.signals++;
  }

  receive(signal: number): void {
    noteArrival(signal);
  }
}
