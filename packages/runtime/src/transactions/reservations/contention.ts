// Remembers which parts of an object keep making outside calls repeat. While one does, such calls
// reserve it before they are made for the first time, and so are not made in vain.
import type { Site } from "../../journal/site.js";
import type { Claim, Need } from "./claim.js";

/** How many of its own durations a call stays pessimistic after it last met a rival. */
const MEMORY = 10;
const SHORTEST_MEMORY = 50;

interface Spot {
  readonly key: string;
  readonly sites: Set<Site>;
  /** One change that outdates many calls is one conflict. The second makes the spot hot. */
  conflicts: number;
  /** Times by `performance.now()`. */
  conflictAt: number;
  until: number;
  duration: number;
}

export class Contention {
  readonly #spots = new Map<string, Spot>();

  /** Whether there is nothing left to remember. */
  get isOver(): boolean {
    const now = performance.now();
    for (const [key, { until }] of this.#spots) {
      if (until >= now) return false;
      this.#spots.delete(key);
    }
    return true;
  }

  /** A call that took `duration`, in a transaction from `startedAt`, found `need` changed. */
  noteRepeat(need: Need, site: Site, startedAt: number, duration: number): void {
    const key = keyOf(need);
    const known = this.#spots.get(key);
    const spot =
      known && known.until >= startedAt
        ? known
        : { key, sites: new Set<Site>(), conflicts: 0, conflictAt: -1, until: 0, duration };
    spot.sites.add(site);
    spot.duration = duration;
    if (startedAt > spot.conflictAt) {
      spot.conflicts++;
      spot.conflictAt = performance.now();
    }
    this.#renew(spot);
  }

  /** A claim's holder met a rival. `isQueue`: one that must make a slow call before it can. */
  noteRival(claim: Claim, isQueue = false): void {
    for (const spot of this.#spotsOf(claim)) {
      if (isQueue) spot.conflicts++;
      this.#renew(spot);
    }
  }

  /** If a call should reserve its claim before it is made: how long it is likely to take. */
  expects(site: Site, claim: Claim, isReserved: boolean): number | undefined {
    const now = performance.now();
    const isHot = ({ conflicts, sites, until }: Spot): boolean =>
      conflicts > 1 && sites.has(site) && (isReserved || until >= now);
    return this.#spotsOf(claim).find(isHot)?.duration;
  }

  #spotsOf({ needs }: Claim): Spot[] {
    return needs === "all" ? [] : needs.flatMap((need) => this.#spots.get(keyOf(need)) ?? []);
  }

  /** The spots stay in the order of their renewal, so that the oldest are forgotten first. */
  #renew(spot: Spot): void {
    const { key } = spot;
    spot.until = performance.now() + Math.max(SHORTEST_MEMORY, MEMORY * spot.duration);
    this.#spots.delete(key);
    this.#spots.set(key, spot);
  }
}

function keyOf({ path, aspect }: Need): string {
  return JSON.stringify([path, aspect]);
}
