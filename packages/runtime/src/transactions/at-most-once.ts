import { siteOf, stepAtMostOnce } from "../journal/at-most-once.js";
import { causes } from "../journal/causes.js";
import type { Site } from "../journal/site.js";
import { tooLate } from "./failures.js";
import { currentFrame } from "./frame.js";
import type { Transaction } from "./transaction.js";

/** For transactions without a journal: the run that came first to each place. */
const firstRuns = new WeakMap<Transaction, Map<Site, number>>();
const nowhere = { run: undefined, ending: undefined };

/**
 * Gives `action`'s result. A reconciliation never starts it again: if the data that it took has
 * changed, the transaction rejects with `STALE_INPUT`. Outside a transaction it is a plain call.
 */
export function atMostOnce<T>(action: () => T): T {
  if (typeof action !== "function") throw new TypeError("atMostOnce() needs a function.");
  const frame = currentFrame();
  const { run, ending } = frame && !frame.isApart ? frame : nowhere;
  // Nothing could make use of the work, and what has failed may be a refusal of this very call.
  if (ending && !ending.hasCommitted) throw tooLate("atMostOnce", ending.method);
  if (!run) return action();
  if (run.replay) return stepAtMostOnce(run.replay, action) as T;

  run.assertRunning("atMostOnce");
  const site = siteOf(action);
  const started = firstRuns.get(run.transaction) ?? new Map<Site, number>();
  const isRepeat = (started.get(site) ?? run.number) < run.number;
  if (isRepeat) throw run.refuse(site, causes.restarted.text);
  firstRuns.set(run.transaction, started.set(site, run.number));
  return action();
}
