import { count, Progress } from "../terminal.js";

/** Counts objects aloud, if somebody is watching. */
export class Tally {
  objects = 0;
  readonly #progress: Progress | undefined;

  constructor(
    private readonly verb: string,
    isWatched: boolean,
  ) {
    this.#progress = isWatched ? new Progress() : undefined;
  }

  show(): void {
    this.#progress?.update(`${this.objects.toLocaleString("en")} objects so far`);
  }

  clear(): void {
    this.#progress?.clear();
  }

  finish(): void {
    this.clear();
    if (this.#progress) console.error(`${this.verb} ${count(this.objects, "object")}.`);
  }
}
