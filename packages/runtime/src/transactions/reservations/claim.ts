// What a transaction asks of one object while it makes a slow call. A claim is plain data, so that
// equal ones are judged once, and other processes can be told.
import { ANY } from "../../classes/flows.js";
import { isSameStored } from "../../values/equality.js";
import { List } from "../../values/list.js";
import { sharedNodesOf } from "../../values/shared-nodes.js";
import { ABSENT, type Absent, ROOT, type Stored } from "../../values/stored.js";
import { Table } from "../../values/table.js";
import type { Slot, Update } from "../keeper.js";
import { inSpan, overlap as spansOverlap, type Span } from "../range.js";
import type { Version } from "../version.js";

export interface Claim {
  /** What its calls depend on. A claim to `"all"` keeps every writer out. */
  readonly needs: readonly Need[] | "all";
  /** The names of the properties that it may write. */
  readonly writes: readonly string[];
  /** Where it works, if it chooses among the elements that have those names. */
  readonly elements: readonly Need[];
  /** Narrows a claim to all of an index. Its holder is taken to write only where it has looked. */
  readonly spans?: readonly Span[];
}

export type Claims = ReadonlyMap<Slot, Claim>;

export interface Need {
  /** The id of a shared node or the root, and the keys from there. */
  readonly path: readonly [number, ...unknown[]];
  /** A `shape` is a length, or a set of keys. */
  readonly aspect: "value" | "presence" | "shape";
  /** The keys on the way to it from the root. One that is no string is empty. */
  readonly names: readonly string[];
  /** Whether one of those was chosen at run time. */
  readonly isElement: boolean;
}

/** Past this many needs on one object, whole attributes stand for their parts. */
const MOST_NEEDS = 200;

export const everything: Claim = { needs: "all", writes: [ANY], elements: [] };

/** Both claims together. */
export function join(old: Claim | undefined, next: Claim): Claim {
  if (!old) return next;
  const writes = [...new Set([...old.writes, ...next.writes])].sort();
  if (old.spans && next.spans) {
    const needs = old.needs === "all" ? old.needs : next.needs;
    return { ...inSpans([...old.spans, ...next.spans], writes), needs };
  }
  if (old.needs === "all" || next.needs === "all") return { ...everything, writes };
  return bounded({
    needs: distinct([...old.needs, ...next.needs]),
    writes,
    elements: distinct([...old.elements, ...next.elements]),
  });
}

/** A claim on some of an index. */
export function inSpans(all: readonly Span[], writes: readonly string[]): Claim {
  const byText = new Map(
    all.map(({ after, before }) => [`${after}\0${before}`, { after, before }]),
  );
  const spans = byText.size > MOST_NEEDS ? undefined : [...byText.values()];
  return { ...everything, writes, spans };
}

/** Whether a commit changes something that a claim needs. */
export function disturbs(update: Update, claimed: Slot, claim: Claim): boolean {
  const { slot, before, after, entries } = update;
  if (after === before || claim.needs.length === 0) return false;
  if (claimed === slot) return isOutdated(claim, before, after);
  // A claim on a type's set of ids, or else on an index.
  if (claimed.address.type === slot.address.type) return isAnother(before, after);
  return entries.some(
    ({ index, text }) =>
      index.name === claimed.address.type &&
      (claim.spans?.some((span) => inSpan(span, text)) ?? true),
  );
}

export function isOutdated(claim: Claim | undefined, before: Version, after: Version): boolean {
  if (!claim || before.root === after.root) return false;
  return claim.needs === "all" || claim.needs.some((need) => differs(need, before, after));
}

/** Those of a claim's needs that differ between two versions. */
export function outdatedBy(claim: Claim | undefined, before: Version, after: Version): Need[] {
  if (!claim || claim.needs === "all") return [];
  return claim.needs.filter((need) => differs(need, before, after));
}

function differs(need: Need, before: Version, after: Version): boolean {
  if (isAnother(before, after)) return true;
  const old = valueAt(before, need);
  const next = valueAt(after, need);
  if (Object.is(old, next)) return false;
  if (need.aspect === "presence") return old === ABSENT || next === ABSENT;
  // Comparing two large values would cost more than a needless wait does.
  if (old instanceof List && next instanceof List) {
    return need.aspect === "value" || old.length !== next.length;
  }
  if (old instanceof Table && next instanceof Table) {
    return need.aspect === "value" || old.shape !== next.shape;
  }
  return !isSameStored(old, next);
}

/** Whether the holder of one claim may come to change what another needs. */
export function mayWrite({ writes, elements, spans }: Claim, other: Claim): boolean {
  const { needs } = other;
  if (writes.length === 0) return false;
  const meets = (span: Span): boolean =>
    other.spans?.some((its) => spansOverlap(span, its)) ?? true;
  if (needs === "all") return spans?.some(meets) ?? true;
  return needs.some((need) => {
    if (writes.includes(ANY) || need.path.length === 1) return true;
    return writes.some((name) => {
      if (!need.names.includes(name)) return false;
      const chosen = need.isElement ? elements.filter(({ names }) => names.includes(name)) : [];
      return chosen.length === 0 || chosen.some(({ path }) => overlap(path, need.path));
    });
  });
}

/** In ASCII. Equal claims have equal texts. */
export function textOf(claim: Claim): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(claim).replace(/[^ -~]/g, escape);
}

/** A claim that cannot be understood, as another release may write, is taken to cover all. */
export function parseClaim(text: string): Claim {
  const areNeeds = (needs: unknown): boolean =>
    Array.isArray(needs) && needs.every(({ path, names }) => [path, names].every(Array.isArray));
  const isSpan = ({ after, before }: Span): boolean =>
    typeof after === "string" && typeof before === "string";
  try {
    const claim = JSON.parse(text) as Claim;
    const isKnown =
      Array.isArray(claim.writes) &&
      (claim.needs === "all" || areNeeds(claim.needs)) &&
      areNeeds(claim.elements) &&
      (claim.spans ?? []).every(isSpan);
    return isKnown ? claim : everything;
  } catch {
    return everything;
  }
}

export function valueAt({ root }: Version, { path: [node, ...keys] }: Need): Stored | Absent {
  let value = root && node !== ROOT ? sharedNodesOf(root).get(node) : (root ?? ABSENT);
  for (const key of keys) {
    if (!(value instanceof Table || value instanceof List)) return ABSENT;
    value = value.get(key as number);
  }
  return value;
}

export function distinct(needs: readonly Need[]): Need[] {
  const byText = new Map(needs.map((need) => [JSON.stringify([need.path, need.aspect]), need]));
  return [...byText.keys()].sort().map((text) => byText.get(text) as Need);
}

export function bounded({ needs, writes, elements }: Claim & { needs: readonly Need[] }): Claim {
  const few = elements.length > MOST_NEEDS ? [] : elements;
  if (needs.length <= MOST_NEEDS) return { needs, writes, elements: few };
  const names = new Map<unknown, Set<string>>();
  for (const { path, names: more } of needs) {
    if (path[0] !== ROOT || path.length < 2) return everything;
    const known = names.get(path[1]) ?? new Set();
    for (const name of more) names.set(path[1], known.add(name));
  }
  const attributes = [...names].map(([key, all]): Need => {
    return { path: [ROOT, key], aspect: "value", names: [...all].sort(), isElement: false };
  });
  return { needs: attributes, writes, elements: few };
}

function isAnother(before: Version, after: Version): boolean {
  return before.life !== after.life || !before.root !== !after.root;
}

function overlap(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.every((key, at) => at >= b.length || key === b[at]);
}
