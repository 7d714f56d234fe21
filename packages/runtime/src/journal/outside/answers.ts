// Sorts what outside code hands to the transaction into data, products and services.
import { isA, prototypeOf } from "../../classes/realms.js";
import { constantOf } from "../../classes/constants.js";
import { isObject } from "../../values/stored.js";
import { causes } from "../causes.js";
import { Closure } from "../closure.js";
import type { Contents } from "../data/contents.js";
import { sourceOf } from "../data/instances.js";
import type { Exclusion } from "../data/snapshot.js";
import type { Recording } from "../recording.js";
import type { Segment, Step } from "../step.js";
import { isLogger } from "./harmless.js";
import { History, type Origin } from "./products.js";
import { isActive, isService, markService, noteAnswer } from "./services.js";

/** In a longer chain of products, each made from the last, the rest share one history. */
const ANCESTORS = 8;

/** Tells which of the objects that a step gives cannot be copied, although they look as if. */
export function exclusionFor({ step, replay }: Recording, isAnswer: boolean): Exclusion {
  return (object, contents) => {
    if (replay.isOpaque(object) || hasMethods(object, contents)) return true;
    if (!isAnswer || step.isAsync || !isActive(object) || !isIndependent(step)) return false;
    // A copy of a client would take the requests that are meant for the client.
    if (mayBeGetter(step)) return true;
    noteAnswer(object);
    return isService(object);
  };
}

/** Gives an origin to each opaque object that came from outside at the end of a segment. */
export function noteProducts(recording: Recording, { after }: Segment, receiver?: Closure): void {
  if (!after?.opaques.size) return;
  const { step, replay } = recording;
  const { products } = replay.journal;
  const detail = step.details();
  // An instance may hold its own class, as a decimal does.
  const isNew = (object: object): boolean =>
    !detail.before?.opaques.has(object) && object !== step.inputs[0];
  const found = [...after.opaques].filter(isNew);
  let origin: Origin | undefined;

  for (const object of found) {
    if (constantOf(object)) continue;
    const histories = products.historiesOf(object);
    const isCurrent = histories.length > 0 && histories.every((it) => it.isIn(replay.run.number));
    const isEvidence = !receiver && isIndependent(step) && !(isCurrent && histories[0]?.isKnown);
    if (isLogger(object) || (step.kind === "read" && detail.uses.length === 0)) markService(object);
    else if (isEvidence) noteAnswer(object);

    if (isService(object)) products.origins.set(object, { history: undefined, parents: [] });
    else if (step.kind === "region" || (detail.children && isA(object, Promise))) {
      step.invalidate(causes.uncopyable);
    } else if (!isCurrent) {
      origin ??= originIn(recording, receiver);
      origin.history?.objects.push(object);
      products.origins.set(object, origin);
    } else if (!isReplied(step, object)) for (const { bearers } of histories) bearers.push(step);
  }
}

/** Notes what an answer depends on besides its inputs, and watches it if it may outlive the run. */
export function noteDependences(recording: Recording, { after }: Segment): void {
  const { step, replay, request, transcript } = recording;
  const detail = step.details();
  if (step.kind === "region" || step.kind === "onDiscard" || !after) return;

  // A function that does not look at an attribute may remember it from an earlier call.
  for (const draft of detail.before?.drafts ?? []) {
    const reader = transcript.hasLookedAt(draft) ? undefined : replay.watch.readers.get(draft);
    if (!reader || reader.visit >= step.visit || step.isWithin(reader)) continue;
    const isSuspect = step.isAsync ? reader.inputs[0] === step.inputs[0] : !detail.history;
    if (isSuspect && !transcript.runsCode) (detail.needs ??= []).push([reader, causes.memoized]);
  }

  const { value } = step;
  if (!isObject(value) || !after.contents.has(value) || detail.before?.has(value)) return;
  for (const [outer] of request.enclosingCalls()) {
    if (outer.detail?.before?.has(value)) (detail.needs ??= []).push([outer, causes.enclosingData]);
  }
  if (hasData(step) || step.inputs[1] === Reflect.construct || !isIndependent(step)) return;
  if (replay.run.number > 1) replay.changes.reclaim(value);
  replay.journal.undoLog.watchAnswer(step, after);
}

function originIn(recording: Recording, receiver: Closure | undefined): Origin {
  const { step, replay } = recording;
  const { products } = replay.journal;
  const detail = step.details();
  if (step.kind === "read") return { history: undefined, parents: [step.inputs[1] as object] };

  const parents = [...new Set(detail.uses.filter((use) => use.isChange).map((use) => use.object))];
  const [parent] = parents;
  const isDeep = parent && parents.length === 1 && products.historiesOf(parent).length > ANCESTORS;
  if (isDeep && !receiver) return products.origins.get(parent) as Origin;
  const history = (detail.history ??= new History(recording));
  // Only a call that is given the closure again can send it new objects.
  for (const holder of receiver?.holders ?? []) history.bearers.push(holder.step);
  return { history, parents };
}

/** Whether nothing that the transaction has made can be behind a step's answer. */
function isIndependent({ kind, detail }: Step): boolean {
  if (kind !== "call" && kind !== "read") return false;
  const callsBack = detail?.children || detail?.segments.some(({ end }) => end.kind === "reply");
  return !detail?.uses.length && !callsBack;
}

function hasData({ detail }: Step): boolean {
  const before = detail?.before;
  return !!before && before.contents.size + before.drafts.size + before.closures.size > 0;
}

function mayBeGetter(step: Step): boolean {
  if (step.kind === "read") return true;
  if (hasData(step) || step.inputs[1] === Reflect.construct) return false;
  const source = sourceOf(step.inputs[0]);
  return !/\bnew (?!\w*Error\b)/.test(source) || /\?\?|\|\||\bif \(!/.test(source);
}

/** Whether a callback gave the object to the step, which a playback then checks. */
function isReplied({ detail }: Step, object: object): boolean {
  return !!detail?.segments.some(({ end, after }) => end.kind === "reply" && after?.has(object));
}

/** An object with functions of its own may keep its state in their closures. */
function hasMethods(object: object, contents: Contents): boolean {
  const prototype = prototypeOf(object);
  return (
    (prototype === Object.prototype || prototype === null) &&
    contents.some((value) => typeof value === "function" && !Closure.of(value))
  );
}
