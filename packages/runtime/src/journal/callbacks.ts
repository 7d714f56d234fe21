// A closure that outside code calls at once, as `sortBy` does, runs as a part of the outside call.
// Any other call of one is a message: a token for a listener, a tool to run, a task's turn in a
// queue. The closure then runs as ordinary compiled code, and the outside call depends only on its
// reply. A reconciliation delivers the message again, to the new closure and on the new state.
import { AsyncResource } from "node:async_hooks";
import { types } from "node:util";
import { isObject } from "../values/stored.js";
import { causes } from "./causes.js";
import { Closure } from "./closure.js";
import { Snapshot } from "./data/snapshot.js";
import { type Frame, Superseded } from "./host.js";
import { isPlainPromise, type Recording } from "./recording.js";
import type { Replay } from "./replay.js";
import type { Message, Step } from "./step.js";

/** A closure's execution for one message. */
export interface Callback {
  /** The step that the message belongs to. */
  readonly sender: Step;
  readonly message: Message;
  readonly outer: Callback | undefined;
  /** Whether the sender is a kept call that ran the closure under a lock, a limit or the like. */
  isUnguarded: boolean;
}

const SUBSCRIBES = /(^|\.)(on|once|(add|prepend)(Once|Event)?Listener|subscribe)$/;
const SCHEDULES = /(^|\.)(set(Timeout|Interval|Immediate)|nextTick|queueMicrotask)$/;

/** An outside call is being given some closures. */
export function noteHolder(holder: Recording, closures: Iterable<Closure>): void {
  const { site, inputs } = holder.step;
  for (const closure of closures) {
    const isArgument = inputs.includes(closure.facade);
    closure.isListener ||= isArgument && (SUBSCRIBES.test(site.text) || SCHEDULES.test(site.text));
    // A later call with the same receiver and closure may be the one that removes it.
    const first = closure.holders?.[0];
    const isRemoval = isArgument && first && first.step.inputs[1] === inputs[1] && !first.isOpen;
    if (isRemoval && historiesOf(first).length === 0) first.step.details().isListening = true;
    (closure.holders ??= []).push(holder);
  }
}

export function callFromOutside(closure: Closure, self: unknown, args: unknown[]): unknown {
  const { run } = closure.replay;
  const { current } = closure;
  if (run.hasEnded) {
    // A retry loop may outlast the transaction, and must not make a replaced run's calls then.
    const isAwaited = ({ isOpen, step }: Recording): boolean => isOpen && step.kind === "call";
    const isOrphan = !current && run.wasReplaced && closure.holders?.some(isAwaited);
    if (isOrphan && closure.isListener) return undefined;
    if (isOrphan) throw new Superseded();
    return Reflect.apply((current ?? closure).code, self, args);
  }

  const caller = run.currentFrame()?.recording;
  const holders = closure.holders ?? [];
  if (current && current !== closure) holders.push(...notIn(holders, current.holders));
  const host = current && hostOf(current, holders, caller);
  if (!current || (!host && holders.length > 0)) return receive(closure, caller, [self, ...args]);

  const { replay } = current;
  const isInPlace = !host || [...(caller?.chain() ?? [])].includes(host);
  if (!isInPlace && caller?.isCalling) caller.invalidateAll(causes.enclosesCallback);
  const frame = isInPlace ? replay.frame() : host.frame;
  return replay.run.within(frame, () => Reflect.apply(current.code, self, args));
}

/** Runs a closure for a message, as compiled code that no step encloses. */
export function deliver(closure: Closure, callback: Callback, outer: Frame): unknown {
  const { replay, code } = closure;
  const [self, ...args] = callback.message.args;
  const frame = replay.frameOf(callback, outer);
  const result = replay.run.within(frame, () => Reflect.apply(code, self, args));
  return isPlainPromise(result) ? replay.run.droppable(result, frame) : result;
}

/** The open step that a call of a closure is a part of, if it is no message. */
function hostOf(
  closure: Closure,
  holders: readonly Recording[],
  caller: Recording | undefined,
): Recording | undefined {
  const isOpened = ({ step, isOpen }: Recording): boolean =>
    isOpen && !!step.detail?.before?.contents.has(closure.facade);
  if (caller && holders.includes(caller)) {
    if (!isOpened(caller) && callsAtOnce(caller, closure)) caller.open(closure);
    if (isOpened(caller)) return caller;
  }
  const around = holders.flatMap((holder) => (holder.isOpen || holder.parent ? [holder] : []));
  const isWhole = (each: Recording): boolean => each.isOpen && each.step.kind === "atMostOnce";
  return around.find(isOpened) ?? around.flatMap((holder) => [...holder.chain()]).find(isWhole);
}

function callsAtOnce({ isCalling, site, request }: Recording, closure: Closure): boolean {
  if (!isCalling || !site.file || request.log.isAwaited || closure.isListener) return false;
  return !types.isAsyncFunction(closure.code) && !settlesPromise(closure);
}

/** Each run has promises of its own, so a closure that settles one must run each time. */
function settlesPromise(closure: Closure): boolean {
  const { closures } = new Snapshot({ left: 2 ** 12 }).open([closure.facade]);
  return [...closures].some(({ site }) => site.listener && !site.file);
}

/** Takes a call of a closure that is a message. */
function receive(closure: Closure, caller: Recording | undefined, args: unknown[]): unknown {
  const { holders = [] } = closure;
  if (holders.length === 0) return undefined;
  const sender = senderOf(holders, caller);
  const recipient = recipientOf(closure, sender, args);
  const isLost = !recipient && !canWait(closure, sender);

  // A step that is kept skips its code, and would skip this with it.
  const broken = [...holders, sender].flatMap(({ parent }) => [...(parent?.chain() ?? [])]);
  if (isLost) broken.push(...holders);
  const wasKept = invalidate(broken, closure.replay.journal.latest);
  if (isLost || wasKept) {
    if (caller?.isOpen && holders.includes(caller)) throw new Superseded();
    return undefined;
  }

  if (!sender.isCalling) sender.request.log.isAwaited = true;
  return send(sender, closure, args, recipient);
}

/** The closure to run now. A successor takes messages only in order, and on its own run's data. */
function recipientOf(closure: Closure, sender: Recording, args: unknown[]): Closure | undefined {
  const { current, delivered, messages } = closure;
  if (sender.replay === current?.replay) return current;
  return delivered < messages || holdsOldData(sender, args) ? undefined : current;
}

/** Whether a message needs no reply, and so can be left for a later run's playback. */
function canWait({ isListener, site, code }: Closure, sender: Recording): boolean {
  const repliesNothing = (isListener || !!site.void) && !types.isAsyncFunction(code);
  return repliesNothing && sender.replay.run.isReplaced;
}

/** Strikes steps from the journal. If the latest run has kept one, that run starts over. */
function invalidate(recordings: readonly Recording[], latest: Replay | undefined): boolean {
  const steps = recordings.map(({ step }) => step);
  for (const step of steps) step.invalidate(causes.enclosesCallback);
  const kept = steps.find(({ madeIn, run }) => madeIn < run && run === latest?.run.number);
  if (kept && !latest?.run.isReplaced) latest?.giveUp(kept, causes.listener);
  return kept !== undefined;
}

/** Records a message and its reply. Without a recipient, a playback will deliver it. */
function send(sender: Recording, closure: Closure, args: unknown[], recipient?: Closure): unknown {
  const context = new AsyncResource("ReknitMessage");
  const inContext = <T>(action: () => T): T => context.runInAsyncScope(action);
  const message: Message = { kind: "message", closure, args, inContext };
  const seenIn = recipient?.replay.run.number;
  const sent = sender.send(message);
  if (sent) sent.seenIn = seenIn;
  closure.messages++;
  if (recipient) closure.delivered++;

  const reply = (failed: boolean, value: unknown, isAsync: boolean): void => {
    if (closure.replay.run.hasEnded) return;
    if (recipient?.replay.run.isReplaced) sender.step.invalidate(causes.interrupted);
    const segment = sender.reply(message, failed, closure.isListener ? [] : [value], isAsync);
    if (segment) segment.seenIn = seenIn;
    // The sender's run is not there to trace what outside code reads of another run's drafts.
    if (segment?.after?.drafts.size && recipient && recipient.replay !== sender.replay) {
      const isForeign = [...segment.after.drafts].some(
        ({ owner }) => owner !== (sender.replay.run as object),
      );
      if (isForeign) sender.step.invalidate(causes.interrupted);
    }
    sender.step.detail?.wake?.();
  };
  if (!recipient) return reply(false, undefined, false);

  const callback = { sender: sender.step, message, outer: sender.request.callback };
  let result: unknown;
  try {
    result = deliver(recipient, { ...callback, isUnguarded: false }, sender.request.frame);
  } catch (error) {
    reply(true, error, false);
    throw error;
  }
  if (closure.isListener || !isPlainPromise(result)) {
    reply(false, result, false);
    return result;
  }
  const replied = result.then(
    (value) => {
      reply(false, value, true);
      return value;
    },
    (error) => {
      reply(true, error, true);
      throw error;
    },
  );
  return recipient.replay.run.droppable(replied, sender.frame);
}

/** The step that a message belongs to: the one that is being made, or else the likeliest cause. */
function senderOf(holders: readonly Recording[], caller: Recording | undefined): Recording {
  if (caller?.isOpen && holders.includes(caller)) return caller;
  const open = holders.filter(({ isOpen }) => isOpen);
  const [first = holders[0] as Recording] = open;
  const histories = holders.flatMap(historiesOf);
  if (open.length > 1 && histories.length === 0 && !caller?.isCalling) {
    for (const { step } of open) step.invalidate(causes.enclosesCallback);
  }
  if (open.length > 0 && !caller?.isCalling) return open.at(-1) ?? first;

  const latest = histories
    .map((history) => history.latest)
    .sort((a, b) => b.step.visit - a.step.visit);
  const isUser = caller?.step.detail?.uses.some(({ history }) => histories.includes(history));
  const isCause = caller?.isCalling || (caller?.isOpen && (isUser || histories.length === 0));
  const sender =
    (isCause ? caller : latest[0]) ?? (caller && holders.includes(caller) ? caller : first);
  const isSetOff = caller ? !holders.includes(caller) : SUBSCRIBES.test(first.site.text);
  if (histories.length === 0 && isSetOff) first.step.details().isListening = true;
  return sender;
}

function historiesOf({ step: { detail }, replay }: Recording) {
  const used = detail?.uses.filter((use) => use.isChange && replay.progress.applies(use)) ?? [];
  const made = detail?.history?.hasProducts ? [detail.history] : [];
  return [...made, ...used.map(({ history }) => history)];
}

/** Whether a message carries inputs of its sender, which a playback must exchange for this run's. */
function holdsOldData({ step }: Recording, args: unknown[]): boolean {
  const { contents, drafts } = new Snapshot({ left: Infinity }).add(args.filter(isObject));
  return drafts.size > 0 || [...contents.keys()].some((each) => step.detail?.before?.has(each));
}

function notIn<T>(list: readonly T[], others: readonly T[] = []): T[] {
  return others.filter((other) => !list.includes(other));
}
