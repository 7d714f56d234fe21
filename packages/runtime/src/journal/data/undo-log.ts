// Some objects outlive a run: an instance that the caller passed, or whatever a getter gives, such
// as a request's context. A copy of one would lose what the next run does to it, and the object
// itself would get each change twice. So a run's changes to them are noted, and taken back.
import { isA } from "../../classes/realms.js";
import { isObject } from "../../values/stored.js";
import { causes } from "../causes.js";
import type { Journal } from "../journal.js";
import { isActive } from "../outside/services.js";
import type { Step } from "../step.js";
import { type Contents, contentsOf, fill, holds, isInstance } from "./contents.js";
import { pairs } from "./shapes.js";
import { Snapshot } from "./snapshot.js";

/** Past this many values, an object is not read again after each burst of changes. */
const LARGE = 256;

/** Objects that came together, in one answer or as the arguments. */
export interface Group {
  readonly objects: ReadonlyMap<object, Contents>;
  /** The step that gave them. */
  readonly source?: Step;
  changes?: Change[];
  /** The last run that was given the objects themselves, with earlier runs' changes undone. */
  sharedIn?: number;
  /** Whether outside code or an `onDiscard` has one, and may count on it to stay as it is. */
  isHeld?: boolean;
}

interface Change {
  readonly object: object;
  readonly before: Contents;
  /** Absent until other code gets a chance to run. */
  after?: Contents;
  readonly run: number;
  /** The step in which it was made. */
  readonly author: Step | undefined;
  /** The last run that kept that step for another object, which held the same data. */
  divertedIn?: number;
}

/** The changes that the running code is in the middle of, in any transaction. */
const unfinished = new Map<object, Change>();
let writer: UndoLog | undefined;

/** Ends a burst of changes: what happens to the objects from now on is somebody else's doing. */
export function finishChanges(): void {
  if (unfinished.size === 0) return;
  for (const change of unfinished.values()) change.after = contentsOf(change.object);
  unfinished.clear();
}

export class UndoLog {
  /** Whether a call that may have changed some object went unrecorded. */
  isIncomplete = false;
  #checkedIn = 0;
  #hasChanges = false;
  readonly #groups = new Map<object, Group>();
  /** Most runs change none of these, so they are indexed only once something is changed. */
  readonly #unindexed: Group[] = [];
  #arguments: (readonly unknown[])[] = [];
  readonly #ofCaller: Group[] = [];
  readonly #undone = new Set<object>();
  readonly #large = new Map<object, Change>();

  watchArguments(args: readonly unknown[]): void {
    this.#arguments.push(args);
  }

  watchAnswer(source: Step, { contents, bytes }: Snapshot): void {
    if (contents.size > 0 && bytes.length === 0)
      this.#unindexed.push({ objects: contents, source });
  }

  groupOf(object: object): Group | undefined {
    if (this.#arguments.length > 0 || this.#unindexed.length > 0) this.#index();
    return this.#groups.get(object);
  }

  /** Compiled code is about to change an object of a group. */
  willChange(group: Group, object: object, run: number, author: Step | undefined): void {
    if (writer !== this) finishChanges();
    writer = this; // eslint-disable-line @typescript-eslint/no-this-alias
    // A setter may change any part.
    const isSmallInstance = isInstance(object) && group.objects.size <= LARGE;
    for (const each of isSmallInstance ? group.objects.keys() : [object]) {
      if (unfinished.has(each) || this.#large.get(each)?.run === run) continue;
      const change = { object: each, before: contentsOf(each) ?? [], run, author };
      this.#note(group, change);
      if (unfinished.size === 0) queueMicrotask(forgetWriter);
      (change.before.length > LARGE ? this.#large : unfinished).set(each, change);
    }
  }

  /** A synchronous outside call has changed an object of a group. */
  didChange(object: object, before: Contents, author: Step): void {
    const group = this.groupOf(object);
    // A client's own books are not the transaction's to undo.
    if (!group || [...group.objects.keys()].slice(0, LARGE).some(isActive)) return;
    // Where its callback had a hand in the change, that has been noted as it went.
    const isPart = (change: Change): boolean =>
      change.object === object && !!change.author?.isWithin(author);
    if (group.changes?.some(isPart)) return void (group.isHeld = true);
    const change = { object, before, after: contentsOf(object), run: author.run, author };
    this.#note(group, change);
  }

  /** A kept step has made its change to another object, so it does not answer for this one's. */
  divert(object: object, step: Step): void {
    for (const change of (this.#hasChanges && this.groupOf(object)?.changes) || []) {
      if (change.object === object && change.author?.isWithin(step)) change.divertedIn = step.run;
    }
  }

  /** Takes back what was done to the caller's objects. Returns those that any run did it to, at any depth. */
  undoArguments(nextRun: number): Iterable<object> {
    for (const group of this.#ofCaller) {
      const changed = withHolders(group);
      const isWhole = this.#undo(group, nextRun);
      for (const object of changed) this.#undone[isWhole ? "add" : "delete"](object);
    }
    return this.#undone;
  }

  /** Takes back what was done to an answer, so that a run can have the answer itself. */
  reclaim(answer: object, run: number, { logs }: Journal): void {
    const group = this.#hasChanges ? this.groupOf(answer) : undefined;
    if (!group?.source || !group.changes || this.isIncomplete) return;
    if (this.#checkedIn !== run) {
      this.#checkedIn = run;
      for (const step of logs.flatMap(({ steps }) => steps)) {
        if (step.madeIn < run) for (const held of this.#groupsHeldBy(step)) held.isHeld = true;
      }
    }
    group.isHeld ||= !this.#undo(group, run);
    if (!group.isHeld) group.sharedIn = run;
  }

  isShared(object: object, run: number): boolean {
    return this.#groups.get(object)?.sharedIn === run;
  }

  #groupsHeldBy({ kind, outcome, isAsync, detail }: Step): Group[] {
    const keepsInputs =
      kind === "onDiscard" || outcome === "pending" || detail?.history || detail?.uses.length;
    const changed = isAsync ? detail?.segments.flatMap((each) => [...each.changed.keys()]) : [];
    const objects = keepsInputs ? [...(detail?.before?.contents.keys() ?? [])] : (changed ?? []);
    return objects.flatMap((object) => this.#groups.get(object) ?? []);
  }

  /** Takes back the changes of earlier runs. Returns false if some could not be. */
  #undo(group: Group, run: number): boolean {
    finishChanges();
    const stays = (change: Change): boolean =>
      change.run === run || (change.author?.run === run && change.divertedIn !== run);
    const changes = (group.changes ?? []).filter((change) => !stays(change));
    group.changes = group.changes?.filter(stays);
    let isWhole = true;
    for (const change of changes.reverse()) {
      isWhole = revert(change) && isWhole;
      // A step that found the object by itself would not make the change again if it were kept.
      for (let step = change.author; step; step = step.parent) {
        if (!step.detail?.before?.has(change.object)) step.invalidate(causes.sharedData);
      }
    }
    return isWhole;
  }

  #note(group: Group, change: Change): void {
    this.#hasChanges = true;
    (group.changes ??= []).push(change);
  }

  #index(): void {
    for (const args of this.#arguments.splice(0)) {
      const plain = new Snapshot({ left: Infinity }).add(args, isInstance);
      const objects = new Snapshot({ left: 2 ** 20 }).add([...plain.opaques]).contents;
      const isNew = [...objects.keys()].some((object) => !this.#groups.has(object));
      if (isNew)
        this.#unindexed.push(this.#ofCaller[this.#ofCaller.push({ objects }) - 1] as Group);
    }
    for (const group of this.#unindexed.splice(0)) {
      // An object that is given again brings the others into the group that it is in already.
      const known = [...group.objects.keys()].map((object) => this.#groups.get(object));
      const home = known.find(Boolean) ?? group;
      for (const object of group.objects.keys()) {
        if (!this.#groups.has(object)) this.#groups.set(object, home);
      }
    }
  }
}

/** The objects of a group that were changed, and those that lead to one. */
function withHolders({ objects, changes = [] }: Group): Set<object> {
  const found = new Set(changes.map(({ object }) => object));
  const holders = new Map<unknown, object[]>();
  for (const [holder, contents] of found.size > 0 ? objects : []) {
    for (const part of contents.filter(isObject)) {
      if (!holders.has(part)) holders.set(part, []);
      holders.get(part)?.push(holder);
    }
  }
  for (const object of found) for (const holder of holders.get(object) ?? []) found.add(holder);
  return found;
}

function forgetWriter(): void {
  finishChanges();
  writer = undefined;
}

/** Undoes one change, and leaves what others have done to the object since. */
function revert({ object, before, after }: Change): boolean {
  if (Object.isFrozen(object)) return holds(object, before);
  if (!after || holds(object, after)) {
    fill(object, before);
    return holds(object, before);
  }
  const now = contentsOf(object) ?? [];
  const isList = Array.isArray(object) || isA(object, Set);
  const reverted = isList ? withoutAdded(now, before, after) : withoutSet(now, before, after);
  if (reverted) fill(object, reverted);
  return reverted !== undefined;
}

function withoutAdded(now: Contents, before: Contents, after: Contents): Contents | undefined {
  if (before.some((item, at) => !Object.is(item, after[at]))) return undefined;
  const rest = [...now];
  for (const [offset, item] of [...after.slice(before.length).entries()].reverse()) {
    const place = before.length + offset;
    const at = Object.is(rest[place], item) ? place : rest.lastIndexOf(item);
    if (at < 0) return undefined;
    rest.splice(at, 1);
  }
  return rest;
}

function withoutSet(now: Contents, before: Contents, after: Contents): Contents | undefined {
  const [was, became, is] = [new Map(pairs(before)), new Map(pairs(after)), new Map(pairs(now))];
  for (const key of new Set([...was.keys(), ...became.keys()])) {
    if (Object.is(was.get(key), became.get(key))) continue;
    if (!Object.is(is.get(key), became.get(key))) return undefined;
    if (was.has(key)) is.set(key, was.get(key));
    else is.delete(key);
  }
  return [...is].flat();
}
