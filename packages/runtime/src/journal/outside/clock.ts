// A time from an earlier run can lie before one that a rival has stored since, so a reconciliation
// reads the clock anew where the compiler saw the reading go to no outside call. It may still get
// to one, by way of a result or another class. So before the first repeat, one run is spent on
// finding out whether the call stands with the old readings.
import type { Site } from "../site.js";

export class Clock {
  #lastReadIn = 0;
  #keepsReadings = false;
  #hasTried = false;
  /** The call that the old readings are being tried for. */
  #suspect: Site | undefined;

  /** Whether a reconciliation is to read the clock, and not the journal. */
  takeReading(run: number): boolean {
    if (!this.#keepsReadings) this.#lastReadIn = run;
    return !this.#keepsReadings;
  }

  isTrying(site: Site): boolean {
    return site === this.#suspect;
  }

  /** A call cannot be kept. Returns whether the run must start over, with the other readings. */
  reconsider(site: Site, run: number): boolean {
    const beginsTrial = !this.#hasTried && this.#lastReadIn === run;
    this.#hasTried = true;
    if (!beginsTrial && site !== this.#suspect) return false;
    this.#suspect = beginsTrial ? site : undefined;
    this.#keepsReadings = beginsTrial;
    return true;
  }
}
