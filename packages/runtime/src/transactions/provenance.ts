// Async context is no proof that a call belongs to a transaction. A queue that callers share
// starts one caller's task in the context of whichever task made room:
//
//   await queue.add(() => fetch(url));   // in a method
//   queue.add(() => account.deposit(7)); // in another request, and now in the method's context
//
// So a call from uncompiled code joins at once only where the run plainly set it off or waits for
// it. Any other is held for a tick, and refused if the outside call around it has answered by then.
import { causes } from "../journal/causes.js";
import { isObject } from "../values/stored.js";
import { AnswerWatch } from "./answer-watch.js";
import type { Frame } from "./frame.js";
import { callSites, fingerprint, isAwaited, isAwaitedByBody } from "./stack.js";

export interface Verdict {
  /** `watched`: it joins, and we look out for its answer going to another caller. */
  readonly kind: "joins" | "watched" | "held" | "refused";
  /** The stack that the call came by. */
  readonly origin?: string | undefined;
}

/** What is known of the uncompiled code in one frame, to tell whose its calls are. */
export class Provenance {
  #watch: AnswerWatch | undefined;
  #hasCalled = false;
  /** What its outside call gave, unless that may yet answer some other way. */
  #answer: { readonly value: unknown; readonly isPromised: boolean } | undefined;
  /** Set while the awaiter of a joined call is being resumed. */
  #resuming: Verdict | undefined;

  private constructor(private readonly frame: Frame) {}

  static of(frame: Frame): Provenance {
    return (frame.provenance ??= new Provenance(frame));
  }

  /** Whether its outside call has answered, with nothing that suggests work still going on. */
  get isOver(): boolean {
    if (!this.#answer) return false;
    const { value, isPromised } = this.#answer;
    return !isObject(value) || (isPromised && !isOngoing(value));
  }

  judge(): Verdict {
    this.#hasCalled = true;
    // An outside call may flush a full batch of other callers' items before it returns.
    const { isEntered, recording } = this.frame;
    if (isEntered) return { kind: recording?.site.file ? "watched" : "joins" };
    if (this.#resuming) return this.#resuming;
    const sites = callSites(this.judge);
    if (isAwaitedByBody(sites)) return { kind: "joins" };
    const origin = fingerprint(sites);
    if (AnswerWatch.hasServedOthers(origin)) return { kind: "refused" };
    return { kind: !this.isOver && isAwaited(sites) ? "watched" : "held", origin };
  }

  /** A joined call is about to settle. `writes` is the run's count of them as the call began. */
  willAnswer(
    call: Promise<unknown>,
    verdict: Verdict,
    failed: boolean,
    value: unknown,
    writes: number,
  ): void {
    if (verdict.kind !== "joins") {
      this.#watch ??= new AnswerWatch(this.frame, () => (this.#resuming = undefined));
      this.#watch.follow(call, value, this.frame.run?.access.writes !== writes, verdict);
    }
    if (failed) return;
    // A next call that comes straight from this one's awaiter is the same caller's.
    const kind = verdict.kind === "joins" ? "joins" : "watched";
    const resuming = (this.#resuming = { kind, origin: verdict.origin });
    void call.then(() => {
      if (this.#resuming === resuming) this.#resuming = undefined;
    });
  }

  answered(value: unknown, isPromised: boolean, takesFunction: boolean): void {
    if (isPromised || !takesFunction) this.#answer = { value, isPromised };
    this.#watch?.windDown();
    // A loader of the run's own answers many steps from the calls of one. The others have no
    // record of those calls, so nothing would tell that they are stale.
    if (isPromised && !this.#hasCalled && AnswerWatch.isAnsweringFor(this.frame.run)) {
      this.frame.recording?.invalidateAll(causes.batched);
    }
  }

  forget(): void {
    this.#watch?.stop();
  }
}

/** A stream, or something like `{ done: Promise }`. */
function isOngoing(value: object): boolean {
  if (Symbol.asyncIterator in value) return true;
  const properties = Object.values(Object.getOwnPropertyDescriptors(value));
  return properties.some((property) => property.value instanceof Promise);
}
