// Has the effects of a step that stands, without making it.
import { isDeepStrictEqual } from "node:util";
import { detach } from "../drafts/detach.js";
import { draftOf } from "../drafts/draft.js";
import { type Callback, deliver } from "./callbacks.js";
import { type Cause, causes } from "./causes.js";
import { Closure } from "./closure.js";
import { Counterparts } from "./data/counterparts.js";
import { Superseded } from "./host.js";
import { isPlainPromise } from "./recording.js";
import type { Replay } from "./replay.js";
import type { Request } from "./request.js";
import type { Event, Message, Reply, Segment, Step } from "./step.js";
import { stillHolds } from "./verdict.js";

type Outcome = PromiseSettledResult<unknown>;

export class Playback {
  readonly #replay: Replay;
  #pairs: Counterparts | undefined;
  /** The segment to play next. */
  #next = 0;
  #outcomes: Map<Message, Outcome | Promise<Outcome>> | undefined;
  /** What a callback returns now, where the step passes that on as its answer. */
  #passedOn: [unknown] | undefined;
  #isFollowing = false;
  readonly #startedAt: number;

  constructor(
    private readonly step: Step,
    private readonly request: Request,
    pairs: Counterparts | undefined,
  ) {
    this.#replay = request.replay;
    this.#pairs = pairs;
    this.#startedAt = step.isAsync || step.detail ? performance.now() : 0;
  }

  play(): unknown {
    const { step, request } = this;
    const { run, delivery } = this.#replay;
    if (run.isProcedure) return this.#playAtOnce();
    if (step.outcome === "fulfilled" && !step.detail && request.frame === run.frame) {
      // The common step: a plain answer for compiled code, with nothing to check or to fail.
      return delivery
        .turnOf(step.order, this.#startedAt + step.duration)
        .then(() => (run.isReplaced ? run.stop(request.frame) : this.#conclude()));
    }
    this.#inheritClosures();
    while (this.#segment?.order === 0 && this.#segment.end.kind !== "answer") {
      this.#playSegment(this.#segment);
    }
    if (!step.isAsync) return this.#conclude();

    const answer = this.#playUntilAnswer().catch((error) => {
      if (run.isReplaced) return run.stop(request.frame);
      throw error;
    });
    // Whatever dealt with its rejection the first time may have been kept, and not be run again.
    answer.catch(() => {});
    return answer;
  }

  get #segment(): Segment | undefined {
    return this.step.detail?.segments[this.#next];
  }

  private get pairs(): Counterparts {
    return (this.#pairs ??= new Counterparts());
  }

  /** From now on, calls of the closures that the step was given go to this run's. */
  #inheritClosures(): void {
    const { step } = this;
    const before = step.detail?.before;
    if (!before || step.kind === "onDiscard") return;
    if (before.drafts.size + before.closures.size > 0) this.#replay.watch.expose(step);
    for (const closure of before.closures) {
      const successor = Closure.of(this.pairs.of(closure.facade));
      if (!successor || closure.current) continue;
      closure.successor = successor;
      closure.delivered = 0;
      successor.isListener ||= closure.isListener;
    }
  }

  /** The journal is sequential, so nothing else can have come between the segments. */
  #playAtOnce(): unknown {
    this.#inheritClosures();
    while (this.#segment && this.#segment.end.kind !== "answer") this.#playSegment(this.#segment);
    return this.#conclude();
  }

  async #playUntilAnswer(): Promise<unknown> {
    const { step } = this;
    const parent = this.request.frame.recording;
    if (parent) parent.unanswered++;
    for (let segment = this.#segment; segment?.end.kind !== "answer"; segment = this.#segment) {
      if (segment?.order === 0) this.#playSegment(segment);
      else if (segment) this.#playSegment(segment, await this.#turnOf(segment));
      else if (step.outcome === "pending") await this.#waitForMore();
      else break;
    }
    await this.#turnOf(step);
    if (parent) parent.unanswered--;
    this.#assertCurrent();
    return this.#conclude();
  }

  /** Waits for a call that an earlier run made. */
  async #waitForMore(): Promise<void> {
    const { step } = this;
    if (!step.flaw) {
      const done = this.#replay.delivery.expect();
      await new Promise<void>((wake) => (step.details().wake = wake));
      done();
    }
    this.#assertCurrent();
    if (step.flaw) this.#surprise(step.flaw);
  }

  /** Plays what came after the answer, and what may come yet. */
  async #follow(): Promise<void> {
    if (this.#isFollowing) return;
    this.#isFollowing = true;
    try {
      for (let segment; (segment = this.#segment);) {
        this.#playSegment(segment, segment.order > 0 ? await this.#turnOf(segment) : undefined);
      }
      this.#isFollowing = false;
    } catch (error) {
      // The run has been replaced or is over, and nobody waits for this.
      if (!(error instanceof Superseded) && !this.#replay.run.hasEnded) throw error;
    }
  }

  async #turnOf({ order, duration, end }: Partial<Segment> & Timed): Promise<Outcome | undefined> {
    if (end?.kind === "reply") return this.#outcomes?.get(end.message);
    await this.#replay.delivery.turnOf(order, this.#startedAt + duration);
    return undefined;
  }

  #conclude(): unknown {
    const { step, request } = this;
    const segment = this.#segment;
    if (segment) this.#replay.changes.reclaim(step.value);
    const [value] = segment ? this.#playSegment(segment) : [step.value];
    if (this.#outcomes) this.#checkDraftsPutAside(segment);
    const [answer] = this.#passedOn ?? [value];
    this.#replay.answered(step, request, answer, false);
    if (step.detail?.before) {
      step.detail.wake = this.#follow.bind(this);
      if (this.#segment) void this.#follow();
    }
    if (step.outcome === "threw" || step.outcome === "rejected") throw answer;
    return answer;
  }

  /** Returns the values that pass at the segment's end. */
  #playSegment(segment: Segment, outcome?: Outcome): unknown[] {
    const { events, end, after, changed, seenIn } = segment;
    const { pairs } = this;
    const isFirst = this.#next++ === 0 && segment.order === 0;
    const isSeen = seenIn === this.#replay.run.number;
    if (!isFirst) this.#assertCurrent();
    for (const event of events) {
      if (!(isFirst && event.kind === "read" && event.early)) this.#repeat(event, segment);
    }
    if (end.kind === "reply" && !isSeen) this.#compare(end, segment, outcome);

    // An object that this run has changed meanwhile is left alone, and must come out equal.
    const patched = [...changed].filter(([old, was]) => isFirst || pairs.holds(old, was));
    const given =
      end.kind === "answer" ? [this.step.value] : end.kind === "message" ? end.args : [];
    const objects = patched.map(([old]) => old);
    const values = pairs.restore(isSeen ? [] : given, objects, after, this.#replay.changes);
    pairs.restrictLike(after);
    const { journal } = this.#replay;
    for (const old of journal.hasUndoLog ? changed.keys() : []) {
      if (pairs.of(old) !== old) journal.undoLog.divert(old, this.step);
    }
    // The call could look at its inputs for as long as it was pending.
    if ((!isFirst || changed.size > 0) && !this.#agree(segment)) {
      this.#surprise(end.kind === "reply" ? causeFor(end) : causes.changedMeanwhile);
    }
    if (end.kind === "message" && !isSeen) this.#resend(end, values);
    return values;
  }

  /** Data that is shared with the outside world is as it is, whatever the snapshot says. */
  #agree({ after }: Segment): boolean {
    return this.pairs.agree(after, (object) => this.#replay.changes.shares(object));
  }

  #repeat(event: Event, { after }: Segment): void {
    const { pairs } = this;
    if (event.kind === "read") {
      if (!stillHolds(event, this.step, pairs)) this.#surprise(causes.attributes);
    } else if (event.kind === "write") {
      const [key, value] = pairs.restore([event.key, event.value], [], after, this.#replay.changes);
      const draft = draftOf(pairs.of(event.draft.facade)) ?? this.#surprise(causes.attributes);
      draft.change(event.change, key, value);
    } else {
      // It holds the data of the run that registered it, and must see that of this one.
      const effect = (): unknown => {
        pairs.updateOriginals();
        return event.effect();
      };
      this.request.frame.recording?.noteEffect(effect);
      this.#replay.run.addEffect(effect);
    }
  }

  #resend(message: Message, args: unknown[]): void {
    const { step, request } = this;
    const { closure, operation, inContext } = message;
    const outcomes = (this.#outcomes ??= new Map());
    if (!closure || !inContext) {
      return void outcomes.set(
        message,
        settle(this.#replay.run.rejoin(request.frame, operation, args)),
      );
    }
    const recipient = closure.current ?? this.#surprise(causes.listener);
    request.frame.recording?.invalidateAll(causes.enclosesCallback);
    closure.delivered++;
    const callback: Callback = {
      sender: step,
      message: { ...message, args },
      outer: request.callback,
      isUnguarded: this.#isWrapperOf(message),
    };
    try {
      const value = inContext(() => deliver(recipient, callback, request.frame));
      const isAsync = isPlainPromise(value) && !closure.isListener;
      outcomes.set(message, isAsync ? settle(value) : { status: "fulfilled", value });
      if (isAsync) void outcomes.get(message).then(() => (callback.isUnguarded = false));
    } catch (reason) {
      outcomes.set(message, { status: "rejected", reason });
    }
    this.#assertCurrent();
  }

  #compare(reply: Reply, { after }: Segment, awaited: Outcome | undefined): void {
    const outcome = awaited ?? this.#outcomes?.get(reply.message);
    if (!outcome || outcome instanceof Promise) this.#surprise(causeFor(reply));
    if ((outcome.status === "rejected") !== reply.failed) this.#surprise(causeFor(reply));
    const value = outcome.status === "fulfilled" ? outcome.value : outcome.reason;
    if (this.#passesOn(reply)) this.#passedOn = [value];
    else if (reply.values.length > 0 && !this.pairs.match(reply.values, [value], after)) {
      this.#surprise(causeFor(reply));
    }
    const handiwork =
      reply.handiwork.length > 0 ? this.#replay.progress.handiworkOn(this.step) : [];
    if (!this.pairs.match(reply.handiwork, handiwork, after)) this.#surprise(causes.callbackChange);
    if (after?.drafts.size) this.#replay.watch.expose(this.step);
  }

  /** Whether the step runs a closure that is its argument, waits for it, and ends as that ends. */
  #isWrapperOf({ closure }: Message): boolean {
    const { inputs, detail, value, outcome } = this.step;
    if (!closure || closure.isListener || !inputs.includes(closure.facade)) return false;
    if (outcome === "pending") return true;
    const last = detail?.segments.findLast(({ end }) => end.kind === "reply")?.end;
    return last?.kind === "reply" && last.isAsync && Object.is(last.values[0], value);
  }

  /** A wrapper that lends a handle, such as a database's transaction, only passes a result on. */
  #passesOn({ message, failed, values }: Reply): boolean {
    const { detail, value } = this.step;
    if (failed || value === undefined || !detail?.history?.isLent) return false;
    const isOnly = detail.segments.filter(({ end }) => end.kind === "message").length === 1;
    return isOnly && Object.is(values[0], value) && this.#isWrapperOf(message);
  }

  /** Code that called refs may have put aside an attribute, to read after the commit. */
  #checkDraftsPutAside(segment: Segment | undefined): void {
    const callsRefs = [...(this.#outcomes?.keys() ?? [])].some(({ closure }) => !closure);
    if (!callsRefs || this.request.snapshot?.drafts.size || !segment) return;
    for (const { facade } of this.step.detail?.segments.flatMap(draftsIn) ?? []) {
      const both = [facade, this.pairs.of(facade)];
      const [then, now] = this.#replay.run.within(undefined, () => both.map(detach));
      if (!isDeepStrictEqual(then, now)) this.#surprise(causes.refResult);
    }
  }

  #assertCurrent(): void {
    const { run } = this.#replay;
    if (run.isReplaced) throw new Superseded();
  }

  #surprise(cause: Cause): never {
    this.#assertCurrent();
    if (this.#replay.run.hasEnded) throw new Superseded();
    return this.#replay.startOver(this.step, cause);
  }
}

interface Timed {
  readonly order: number;
  readonly duration: number;
}

async function settle(promise: Promise<unknown>): Promise<Outcome> {
  const [outcome] = await Promise.allSettled([promise]);
  return outcome;
}

function causeFor({ message }: Reply): Cause {
  return message.closure ? causes.callbackResult : causes.refResult;
}

function draftsIn({ end, after }: Segment) {
  return end.kind === "reply" ? [...(after?.drafts ?? [])] : [];
}
