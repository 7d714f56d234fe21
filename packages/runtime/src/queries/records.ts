// How Reknit's own transactions use Reknit's own objects, which have no class.
import { sealInstance } from "../drafts/sealer.js";
import type { ActiveVersion } from "../transactions/active-version.js";
import type { Eventually } from "../transactions/keeper.js";
import type { Run } from "../transactions/run.js";
import { addressOf } from "../values/handle.js";

export function activeOf(run: Run, type: string, id: string): Eventually<ActiveVersion> {
  return run.objects.withObject(addressOf(run.home, type, id), (active) => active);
}

/** Its attributes as a draft, if it exists. */
export function recordIn<T>(active: ActiveVersion): T | undefined {
  return active.exists ? (active.open(undefined).facade as T) : undefined;
}

/** The same, after creating it if it does not. */
export function madeRecordIn<T extends object>(active: ActiveVersion, initial: T): T {
  if (!active.exists) active.create(undefined, sealInstance(active.slot.address, initial));
  return recordIn(active) as T;
}
