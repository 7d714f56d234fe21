// A method may put something into a module's collection, and take it out or overwrite it later:
//
//   scopes.push(this.name);
//   try { ... } finally { scopes.pop(); }
//
// Such a write is no longer there for the next run to find, so that run must make it again.
import { causes } from "../causes.js";
import type { Journal } from "../journal.js";
import type { Step } from "../step.js";
import { isKeyed, wrote } from "./links.js";

type Collection = Map<unknown, unknown> | Set<unknown>;

const { push, unshift, pop, shift, splice } = Array.prototype;
const PUTS = new Set<unknown>([push, unshift, Map.prototype.set, Set.prototype.add]);

/** A run is being replaced. Strikes out the writes that did not last, and clears up after them. */
export function takeBackScratch({ logs }: Journal): void {
  const steps = logs.flatMap(({ key, steps }) => (key.foreign?.[0] === 0 ? steps : []));
  const writes = steps.filter((step) => step.outcome === "returned" && wrote(step));
  writes.sort((a, b) => a.visit - b.visit);
  for (const [target, own] of groupBy(writes, ({ inputs }) => inputs[1])) {
    if (Array.isArray(target)) takeBackItems(target, own);
    else if (target instanceof Map || target instanceof Set) takeBackEntries(target, own);
  }
}

function takeBackItems(list: unknown[], writes: readonly Step[]): void {
  const live = writes.filter(({ flaw }) => !flaw);
  const left: unknown[] = [];
  for (const step of live) {
    const [callee, , ...args] = step.inputs;
    if (PUTS.has(callee)) left.push(...args);
    // It is shared work that took another caller's item, and what was done with that must stand.
    else if (!takenBy(step)?.every((item) => remove(left, item))) return;
  }
  const isScratch = live.some((step) => !isPut(step)) || writes.some(wasStruck);
  if (!isScratch || !left.every((item) => list.includes(item))) return;
  if (strike(live, left.length > 0)) for (const item of left) remove(list, item);
}

function takeBackEntries(collection: Collection, writes: readonly Step[]): void {
  const last = writes.at(-1) as Step;
  if (last.inputs[0] === collection.clear) {
    if (collection.size === 0 && writes.some(isPut)) strike(writes, false);
    return;
  }
  const keyed = writes.filter(({ inputs }) => isKeyed(inputs[0]));
  for (const [key, own] of groupBy(keyed, ({ inputs }) => inputs[2])) {
    const live = own.filter(({ flaw }) => !flaw);
    const isScratch = live.slice(0, -1).some(isPut) || own.some(wasStruck);
    const final = live.at(-1);
    if (!isScratch || !final || !isLeftBy(final, collection)) continue;
    // A run that was stopped early did not come to the deletion that the one before it made.
    const isLeftOver = isPut(final) && own.findLast(wasStruck)?.inputs[0] === collection.delete;
    if (strike(live, isLeftOver) && isLeftOver) collection.delete(key);
  }
}

/** Whether no other caller has written the key since. */
function isLeftBy(step: Step, collection: Collection): boolean {
  const [, , key, value] = step.inputs;
  if (collection.has(key) !== isPut(step)) return false;
  return collection instanceof Set || Object.is(collection.get(key), value);
}

/**
 * Has some writes made again, with the regions around them. It declines, and returns false, where
 * that would repeat an outside call. A region that has them all can stand unless they are `undone`.
 */
function strike(writes: readonly Step[], isUndone: boolean): boolean {
  const steps = new Set(writes);
  for (const { parent } of steps) if (parent) steps.add(parent);
  for (let around = writes[0]?.parent; around && !isUndone; around = around.parent) {
    const whole = around;
    if (writes.every((step) => step.isWithin(whole))) steps.delete(whole);
  }
  const isCheap = (step: Step): boolean =>
    step.kind === "region" || (wrote(step) && !step.detail?.uses.length);
  if (![...steps].every(isCheap)) return false;
  for (const step of steps) step.invalidate(causes.scratch);
  return true;
}

function takenBy({ inputs: [callee, , ...args], value, detail }: Step): unknown[] | undefined {
  if (callee === pop || callee === shift) return [value];
  if (callee !== splice || args.length > 2) return undefined;
  return [...(detail?.segments.at(-1)?.after?.contents.get(value as object) ?? [])];
}

function remove(list: unknown[], item: unknown): boolean {
  const at = list.findLastIndex((each) => Object.is(each, item));
  if (at >= 0) list.splice(at, 1);
  return at >= 0;
}

const isPut = ({ inputs }: Step): boolean => PUTS.has(inputs[0]);
const wasStruck = ({ flaw }: Step): boolean => flaw === causes.scratch;

function groupBy(steps: readonly Step[], keyOf: (step: Step) => unknown): Map<unknown, Step[]> {
  const groups = new Map<unknown, Step[]>();
  for (const step of steps) {
    const key = keyOf(step);
    if (!groups.get(key)?.push(step)) groups.set(key, [step]);
  }
  return groups;
}
