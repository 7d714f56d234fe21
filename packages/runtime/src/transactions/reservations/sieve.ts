// Sorts what was read of one object into what a call needs and what it does not. The drafts know
// exactly what was read, and the compiler which names cannot reach the call. Whatever it does not
// vouch for is needed.
import { ANY, flowsOf } from "../../classes/flows.js";
import { HIDDEN } from "../../classes/schema.js";
import type { Flows, Inputs } from "../../classes/table.js";
import type { Touch } from "../../drafts/touches.js";
import { ABSENT, Link, ROOT } from "../../values/stored.js";
import { Table } from "../../values/table.js";
import type { Version } from "../version.js";
import { bounded, type Claim, distinct, type Need, valueAt } from "./claim.js";

/** What is known of one object, as a call is about to be made. */
export interface Evidence {
  /** Of the methods that are called on it, now or later. */
  readonly flows: readonly Flows[];
  /** The ways from its attributes to the call. */
  readonly inputs: readonly Inputs[];
  /** Whether code without flows has used it already, and whether such code may write it. */
  readonly isUsedBlindly: boolean;
  readonly isWrittenBlindly: boolean;
  /** What can have reached the call, and what else an earlier run went on to do. */
  readonly before: readonly Touch[];
  readonly after: readonly Touch[];
  /** Whether the call may go on to read what no run has read yet. */
  readonly readsMore: boolean;
  readonly base: Version;
}

export class Sieve {
  /** The names that the compiler has seen, those that matter, and those that matter whole. */
  readonly #known = new Set<string>();
  readonly #needed = new Set<string>();
  readonly #whole = new Set<string>();
  readonly #writes = new Set<string>();
  readonly #copies = new Set<string | undefined>();
  /** The shared nodes that are needed whole, by whichever path they were first reached. */
  readonly #wholeNodes = new Set<number>();
  /** Whether the names that are not needed surely are not. */
  readonly #isSure: boolean;

  constructor(private readonly evidence: Evidence) {
    const { flows, inputs, before, after } = evidence;
    const members = membersIn(before);
    for (const each of [...flows, ...flowsIn(members), ...flowsIn(membersIn(after))]) {
      for (const name of each.names) this.#known.add(name);
      for (const name of each.writes) this.#writes.add(name);
      for (const name of each.copies ?? []) this.#copies.add(name);
    }
    if (evidence.isWrittenBlindly) this.#writes.add(ANY);
    for (const each of inputs) this.#need(each);
    // A set's iterator also visits what is added meanwhile.
    for (const name of this.#whole) {
      for (const member of members) if (member.name === name) this.#need(resultOf(member));
    }
    // One method may copy any of its attributes to where another's call finds it.
    const feeders = [...(flows.length > 1 ? flows : []), ...flowsIn(members)];
    const isFed = feeders.some(({ writes }) =>
      writes.some((name) => name === ANY || this.#needed.has(name)),
    );
    this.#isSure = !evidence.isUsedBlindly && !isFed && !this.#whole.has(ANY);
  }

  claim(): Claim {
    const { before, after, readsMore, base } = this.evidence;
    const touches = [...before, ...after];
    const places = touches.map((touch) => this.#needOf(touch));
    places.forEach((need, at) => {
      const name = need.names.findLast((each) => this.#known.has(each)) ?? need.names[0];
      if (touches[at]?.isWritten && !this.#copies.has(name)) this.#writes.add(name ?? ANY);
      const link = this.#isWhole(need) && valueAt(base, need);
      if (link instanceof Link) this.#wholeNodes.add(link.id);
    });
    const isRead = (at: number): boolean => !!before[at]?.aspect && !before[at].member;
    const needs = [
      ...places.filter((need, at) => isRead(at) && this.#isNeeded(need)),
      ...(readsMore ? this.#foreseen(base.root, []) : []),
    ];
    const isChosen = ({ isElement, names }: Need): boolean =>
      isElement && names.some((name) => this.#writes.has(name) && this.#needed.has(name));
    const writes = [...this.#writes].sort();
    return bounded({ needs: distinct(needs), writes, elements: distinct(places.filter(isChosen)) });
  }

  #need([whole, via]: Inputs): void {
    for (const name of whole) this.#whole.add(name);
    for (const name of [...whole, ...via]) this.#needed.add(name);
  }

  /** What can be reached from the root by needed names alone. */
  #foreseen(value: unknown, keys: readonly string[]): Need[] {
    if (!(value instanceof Table)) return [];
    return [...this.#needed].flatMap((name) => {
      const key = name.startsWith("#") ? HIDDEN + name : name;
      const [child, route] = [value.get(key), [...keys, key]];
      if (child === ABSENT) return [];
      if (!this.#whole.has(name)) return this.#foreseen(child, route);
      return this.#needOf({ node: ROOT, keys: route, route, aspect: "value", isWritten: false });
    });
  }

  #needOf({ route, node, keys, aspect = "value" }: Touch): Need {
    const names = route.map(nameOf);
    const cut = keys.findIndex((key) => !isPlain(key));
    const path = [node, ...(cut < 0 ? keys : keys.slice(0, cut))] as const;
    const isWhole = !this.#isSure || names.some((name) => this.#whole.has(name));
    const exact = aspect === "identity" ? (isWhole ? "value" : "presence") : aspect;
    const isElement = cut < 0 && names.some((name, at) => at > 0 && !this.#known.has(name));
    return { path, aspect: cut < 0 ? exact : "value", names, isElement };
  }

  #isNeeded(need: Need): boolean {
    const isSpared = (name: string): boolean => this.#known.has(name) && !this.#needed.has(name);
    return !this.#isSure || this.#isWhole(need) || !need.names.some(isSpared);
  }

  #isWhole({ path, names }: Need): boolean {
    return this.#wholeNodes.has(path[0]) || names.some((name) => this.#whole.has(name));
  }
}

/** A method or a getter of the object, or of an instance inside it. */
interface Member {
  readonly name: string;
  /** The name under which its instance was reached. */
  readonly holder: string;
  readonly flows: Flows | undefined;
}

function membersIn(touches: readonly Touch[]): Member[] {
  return touches.flatMap(({ member, route }) => {
    if (!member) return [];
    const name = nameOf(route.at(-1));
    const holder = route.length > 1 ? nameOf(route.at(-2)) : ANY;
    return { name, holder, flows: flowsOf(member.prototype, nameOf(member.key)) };
  });
}

function flowsIn(members: readonly Member[]): Flows[] {
  return members.flatMap(({ flows }) => flows ?? []);
}

function resultOf({ flows, holder }: Member): Inputs {
  return flows?.result ?? [[holder], []];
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
