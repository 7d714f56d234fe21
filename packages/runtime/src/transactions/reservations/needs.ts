// Works out what an outside call depends on. The drafts know exactly what was read, and the
// compiler which names cannot reach the call. Whatever it does not vouch for is needed.
import { ANY, flowsOf } from "../../classes/flows.js";
import { HIDDEN } from "../../classes/schema.js";
import type { Flows, Inputs } from "../../classes/table.js";
import type { Touch } from "../../drafts/touches.js";
import type { Site } from "../../journal/site.js";
import { Link } from "../../values/stored.js";
import type { ActiveVersion } from "../active-version.js";
import type { BaseSet } from "../base-set.js";
import {
  bounded,
  type Claim,
  type Claims,
  distinct,
  everything,
  type Need,
  valueAt,
} from "./claim.js";
import type { Slot } from "../keeper.js";

/** One method, or one look by uncompiled code, on one object. */
interface Use {
  readonly method: string | undefined;
  readonly flows: Flows | undefined;
  /** Whether the current run has come to it. */
  readonly hasBegun: boolean;
}

/**
 * The claims for a call at `site`, or for one that could be anywhere. `runs` are the current run
 * and the last that finished, which shows what is still to come.
 */
export function claimsFor(site: Site | undefined, runs: readonly BaseSet[]): Claims {
  const uses = usesOf(runs, site !== undefined);
  const inputs = inputsOf(uses, site);
  const claims = new Map<Slot, Claim>();
  for (const [slot, actives] of activesOf(runs)) {
    const here = uses.get(slot) ?? [];
    claims.set(slot, new Filter(here, inputs).claim(slot, actives));
  }
  const changesIds = runs.some(({ actives }) => actives.some(({ isReplaced }) => isReplaced));
  const listed = { ...everything, writes: changesIds ? [ANY] : [] };
  for (const slot of runs.flatMap((run) => run.catalogs())) claims.set(slot, listed);
  return claims;
}

/** The claims of a commit that only waits to be installed. */
export function writesOf(run: BaseSet): Claims {
  const claims = [...claimsFor(undefined, [run])];
  return new Map(claims.map(([slot, claim]) => [slot, { ...claim, needs: [] }]));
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
        const flows = schema && method !== undefined ? flowsOf(schema, method) : undefined;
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

/** Sorts what was read of one object. */
class Filter {
  readonly #names: ReadonlySet<string>;
  readonly #whole: ReadonlySet<string>;
  readonly #needed: ReadonlySet<string>;
  readonly #writes: Set<string>;
  /** Whether the names that are not needed surely are not. */
  readonly #isSure: boolean;
  /** Whether no call that has begun, or whose result matters, was made on the object. */
  readonly #isAhead: boolean;
  /** The shared nodes that are needed whole, by whichever path they were first reached. */
  readonly #wholeNodes = new Set<number>();

  constructor(uses: readonly Use[], inputs: ReadonlyMap<Use, Inputs[]>) {
    const ways = uses.flatMap((use) => inputs.get(use) ?? []);
    this.#names = new Set(uses.flatMap(({ flows }) => flows?.names ?? []));
    this.#whole = new Set(ways.flatMap(([whole]) => whole));
    this.#needed = new Set(ways.flat(2));
    this.#writes = new Set(
      uses.flatMap(({ flows, method }) => flows?.writes ?? (method === undefined ? [] : [ANY])),
    );
    this.#isAhead = ways.length === 0 && !uses.some(({ hasBegun }) => hasBegun);
    // One method may copy any of its attributes to where another's call finds it.
    const isFed = uses.length > 1 && this.#hits([...this.#needed]);
    const isKnown = uses.every(({ flows, hasBegun }) => flows || !hasBegun);
    this.#isSure = isKnown && !isFed && !this.#whole.has(ANY);
  }

  claim(slot: Slot, actives: readonly ActiveVersion[]): Claim {
    const touches = actives.flatMap((active) =>
      active.touches().map((touch) => ({ touch, need: this.#needOf(touch), active })),
    );
    if (actives.some(({ isReplaced }) => isReplaced)) this.#writes.add(ANY);
    for (const { touch, need, active } of touches) {
      // The compiler cannot see what the methods of nested instances write.
      if (touch.isWritten)
        this.#writes.add(
          need.names.findLast((name) => this.#names.has(name)) ?? need.names[0] ?? ANY,
        );
      const link = this.#isWhole(need) && valueAt(active.base, need);
      if (link instanceof Link) this.#wholeNodes.add(link.id);
    }
    const read = touches.filter(({ touch }) => touch.aspect).map(({ need }) => need);
    // What a callback is about to read has not been read yet.
    const hot = slot.contention?.needs().filter((need) => !need.isElement && this.#isWhole(need));
    const needs = [...read.filter((need) => this.#isNeeded(need)), ...(hot ?? [])];
    const isChosen = ({ isElement, names }: Need): boolean =>
      isElement && names.some((name) => this.#writes.has(name) && this.#needed.has(name));
    return bounded({
      needs: this.#isAhead ? [] : distinct(needs),
      writes: [...this.#writes].sort(),
      elements: distinct(touches.map(({ need }) => need).filter(isChosen)),
    });
  }

  #needOf({ route, node, keys, aspect = "value" }: Touch): Need {
    const names = route.map(nameOf);
    const cut = keys.findIndex((key) => !isPlain(key));
    const path = [node, ...(cut < 0 ? keys : keys.slice(0, cut))] as const;
    const isWhole = !this.#isSure || names.some((name) => this.#whole.has(name));
    const exact = aspect === "identity" ? (isWhole ? "value" : "presence") : aspect;
    const isElement = cut < 0 && names.some((name, at) => at > 0 && !this.#names.has(name));
    return { path, aspect: cut < 0 ? exact : "value", names, isElement };
  }

  #isNeeded(need: Need): boolean {
    const isSpared = (name: string): boolean => this.#names.has(name) && !this.#needed.has(name);
    return !this.#isSure || this.#isWhole(need) || !need.names.some(isSpared);
  }

  #isWhole({ path, names }: Need): boolean {
    return this.#wholeNodes.has(path[0]) || names.some((name) => this.#whole.has(name));
  }

  #hits(names: readonly string[]): boolean {
    return this.#writes.has(ANY) || names.some((name) => this.#writes.has(name));
  }
}

/** A `#private` field is stored with a mark before its name, and perhaps primes after it. */
function nameOf(key: unknown): string {
  if (typeof key !== "string") return "";
  return key.startsWith(HIDDEN) ? key.slice(1).replace(/'+$/, "") : key;
}

/** Whether a key comes back from JSON. */
function isPlain(key: unknown): boolean {
  return typeof key === "string" || typeof key === "boolean" || Number.isFinite(key);
}
