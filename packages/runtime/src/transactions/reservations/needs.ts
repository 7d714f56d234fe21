// Works out what an outside call depends on, in all the objects that its transaction uses.
import { ANY, flowsOf } from "../../classes/flows.js";
import type { Flows, Inputs } from "../../classes/table.js";
import { keysIn } from "../../indexes/entries.js";
import { BEYOND } from "../../indexes/keys.js";
import type { Site } from "../../journal/site.js";
import type { ActiveVersion } from "../active-version.js";
import type { BaseSet } from "../base-set.js";
import type { Slot } from "../keeper.js";
import { type Claim, type Claims, everything, inSpans, join } from "./claim.js";
import { Sieve } from "./sieve.js";

/** One method, or one look by uncompiled code, on one object. */
interface Use {
  readonly method: string | undefined;
  readonly flows: Flows | undefined;
  /** Whether the current run has come to it. */
  readonly hasBegun: boolean;
}

/**
 * The claims for a call at `site`, or for one that could be anywhere. `runs` are the current run
 * and the last that finished, which shows what is still to come. Unless the call `canRead` more for
 * itself, it depends only on what the current run has read.
 */
export function claimsFor(
  site: Site | undefined,
  runs: readonly BaseSet[],
  canRead = true,
): Claims {
  const uses = usesOf(runs, site !== undefined);
  const inputs = inputsOf(uses, site);
  const current = new Set(runs[0]?.actives);
  const claims = new Map<Slot, Claim>();
  for (const [slot, actives] of activesOf(runs)) {
    const here = uses.get(slot) ?? [];
    const ways = here.flatMap((use) => inputs.get(use) ?? []);
    const isReached = ways.length > 0 || here.some(({ hasBegun }) => hasBegun);
    const isBefore = (active: ActiveVersion): boolean =>
      isReached && (canRead || current.has(active));
    const sieve = new Sieve({
      flows: here.flatMap(({ flows }) => flows ?? []),
      inputs: ways,
      isUsedBlindly: here.some(({ flows, hasBegun }) => !flows && hasBegun),
      isWrittenBlindly:
        here.some(({ flows, method }) => !flows && method !== undefined) ||
        actives.some(({ isReplaced }) => isReplaced),
      before: actives.filter(isBefore).flatMap((active) => active.touches()),
      after: actives.filter((active) => !isBefore(active)).flatMap((active) => active.touches()),
      readsMore: isReached && canRead,
      base: (actives[0] as ActiveVersion).base,
    });
    claims.set(slot, sieve.claim());
  }
  const changesIds = runs.some(({ actives }) => actives.some(({ isReplaced }) => isReplaced));
  const changesEntries = runs.some(({ isIndexed }) => isIndexed);
  for (const run of runs) claimListed(claims, run, changesIds || changesEntries ? [ANY] : []);
  return claims;
}

/** Adds claims on all that a run has listed. */
export function claimListed(
  claims: Map<Slot, Claim>,
  run: BaseSet,
  writes: readonly string[],
): void {
  const catalogs = run.catalogs();
  run.listings.forEach(({ range }, at) => {
    const slot = catalogs[at] as Slot;
    const claim = range.index ? inSpans([range], writes) : { ...everything, writes };
    claims.set(slot, join(claims.get(slot), claim));
  });
}

/** The claims of a commit that only waits to be installed. */
export function writesOf(run: BaseSet, awaited: Slot): Claims {
  const claims = new Map(claimsFor(undefined, [run]));
  // It may wait for a set of ids, or an index, that it has not listed itself.
  const entries = run.actives
    .flatMap((active) => active.entries)
    .filter(({ index }) => index.name === awaited.address.type);
  const spans = entries.map(({ text }) => ({ after: keysIn(text), before: keysIn(text) + BEYOND }));
  if (!claims.has(awaited)) claims.set(awaited, spans[0] ? inSpans(spans, [ANY]) : everything);
  return new Map([...claims].map(([slot, claim]) => [slot, { ...claim, needs: [] }]));
}

/** The objects that exist. Those that the transaction creates are nobody else's concern yet. */
function activesOf(runs: readonly BaseSet[]): Map<Slot, ActiveVersion[]> {
  const actives = new Map<Slot, ActiveVersion[]>();
  for (const active of runs.flatMap((run) => run.actives)) {
    if (active.base.root) actives.set(active.slot, [...(actives.get(active.slot) ?? []), active]);
  }
  return actives;
}

function usesOf(runs: readonly BaseSet[], isOrdered: boolean): Map<Slot, Use[]> {
  const uses = new Map<Slot, Use[]>();
  runs.forEach((run, age) => {
    for (const { slot, schema, methods } of run.actives) {
      const here = uses.get(slot) ?? [];
      uses.set(slot, here);
      for (const method of methods) {
        if (here.some((use) => use.method === method)) continue;
        const isMethod = schema && method !== undefined;
        const flows = isMethod ? flowsOf(schema.Class.prototype, method) : undefined;
        here.push({ method, flows, hasBegun: age === 0 || !isOrdered });
      }
    }
  });
  return uses;
}

/** For each use, the ways from its object to the call. */
function inputsOf(uses: ReadonlyMap<Slot, Use[]>, site: Site | undefined): Map<Use, Inputs[]> {
  const all = [...uses.values()].flat();
  const methods = new Set(all.filter(({ hasBegun }) => hasBegun).map(({ method }) => method));
  // The call itself, and the calls on refs that may have led to it.
  const leadsThere = ([line, callee]: Flows["calls"][number]): boolean =>
    (line === site?.line && callee === site.text) || methods.has(callee.split(".").at(-1));
  const inputs = new Map<Use, Inputs[]>();
  const named = new Set<string | undefined>();
  const bystanders = new Set<Use>();
  for (const use of all) {
    const { calls = [], names = [] } = (use.hasBegun && use.flows) || {};
    const chosen = site ? calls.filter(leadsThere) : [];
    if (use.hasBegun && chosen.length === 0) bystanders.add(use);
    inputs.set(
      use,
      (chosen.length > 0 ? chosen : calls).map(([, , whole, via]) => [whole, via]),
    );
    for (const name of names) named.add(name);
  }
  // A result matters if compiled code passes it on, or if uncompiled code was given it.
  const passedOn = new Set([...inputs.values()].flat().flatMap(([whole]) => whole));
  const hasUncompiled = all.some(({ hasBegun, flows }) => hasBegun && !flows);
  for (let count = -1; count !== passedOn.size;) {
    count = passedOn.size;
    for (const use of all) {
      const isUnseen = bystanders.has(use) && (hasUncompiled || !named.has(use.method));
      if (!use.flows || !(isUnseen || passedOn.has(use.method ?? ""))) continue;
      inputs.get(use)?.push(use.flows.result);
      for (const name of use.flows.result[0]) passedOn.add(name);
    }
  }
  return inputs;
}
