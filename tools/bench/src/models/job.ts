import { versioned } from "reknit";
import { ask } from "../outside.js";

export const STAGES = 4;
const STAGE_WAIT = 2;
const STAGE_LOOPS = 40_000;

/** Each method has equal stages. The last `stale` of them depend on the hot attribute. */
@versioned
export class Job {
  runs = 0;
  digest = 0;

  async wait(stale: number): Promise<number> {
    let digest = 0;
    for (let stage = 0; stage < STAGES; stage++) {
      // reknit-accept
      digest += await ask(stage < STAGES - stale ? stage : STAGES + this.runs, STAGE_WAIT);
    }
    this.digest = digest;
    return ++this.runs;
  }

  /** The work is inline, so only the dependence graph can save it. The await lets rivals in. */
  async compute(stale: number): Promise<number> {
    const seed = await ask(stale, 0);
    let fixed = seed;
    for (let loop = 0; loop < (STAGES - stale) * STAGE_LOOPS; loop++) {
      fixed = ((fixed << 5) + (fixed >>> 3)) ^ loop;
    }
    let moving = this.runs;
    for (let loop = 0; loop < stale * STAGE_LOOPS; loop++) {
      moving = ((moving << 5) + (moving >>> 3)) ^ loop;
    }
    this.digest = fixed ^ moving;
    return ++this.runs;
  }
}
