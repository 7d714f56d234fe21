import type { Change, Draft, Question } from "../drafts/draft.js";
import type { Cause } from "./causes.js";
import type { Closure } from "./closure.js";
import type { Contents } from "./data/contents.js";
import type { Snapshot } from "./data/snapshot.js";
import type { History, Use } from "./outside/products.js";
import type { Site } from "./site.js";

/** An outside call, a read of an outside object's property, a region, or one of our own functions. */
export type Kind = "call" | "read" | "region" | "onDiscard" | "atMostOnce";

/** The journal's record of a piece of work. It is small, as there can be millions. */
export class Step {
  outcome: "returned" | "threw" | "pending" | "fulfilled" | "rejected" = "returned";
  value: unknown = undefined;
  /** For a promise: its place among all that came from outside, and the milliseconds it took. */
  order = 0;
  duration = 0;
  /** Why it cannot stand in for making it again, whatever its inputs. */
  flaw: Cause | undefined = undefined;
  /** Why a reconciliation made it. */
  cause: Cause | undefined = undefined;
  /** Whether a reconciliation made it with data that the outside world had not been given. */
  isNews = false;
  /** Whether a reconciliation made it, and not in place of another at its site. */
  isAdded = false;
  /** Whether a repeat was reported in its place. */
  isReplaced = false;
  /** The last writes before it to the module's variables that it reads. */
  follows: readonly (Step | undefined)[] | undefined = undefined;
  detail: Detail | undefined = undefined;
  /** Its place among all steps, as of the last time that a run came to it. */
  visit = 0;
  /** The number of the last run that made it or kept it. */
  run: number;
  /** The calls around it that may have set up its async context. */
  contexts: readonly Step[] | undefined = undefined;

  constructor(
    readonly site: Site,
    readonly kind: Kind,
    /** The callee, the receiver and the arguments. */
    readonly inputs: readonly unknown[],
    readonly madeIn: number,
    /** The step that it ran inside. Keeping that keeps it too. */
    readonly parent: Step | undefined,
  ) {
    this.run = madeIn;
  }

  get isAsync(): boolean {
    return this.outcome !== "returned" && this.outcome !== "threw";
  }

  /** Whether it is that step, or ran inside it. */
  isWithin(other: Step): boolean {
    return this === other || !!this.parent?.isWithin(other);
  }

  details(): Detail {
    return (this.detail ??= new Detail());
  }

  invalidate(flaw: Cause): void {
    this.flaw ??= flaw;
    this.detail?.wake?.();
  }
}

const none: readonly never[] = [];

/** What a step did beyond mapping primitives to a primitive. */
export class Detail {
  /** Its inputs as it found them. */
  before: Snapshot | undefined;
  /** Data of the services among them, which compiled code had changed. */
  serviceData: readonly unknown[] = none;
  readonly segments: Segment[] = [];
  children: Step[] | undefined;
  /** The products that it was given, and the history of those that it made. */
  uses: readonly Use[] = none;
  history: History | undefined;
  /** Other steps that must have been kept for it to be. */
  needs: [Step, Cause][] | undefined;
  /** Whether it registered a listener that other calls of the method may set off. */
  isListening = false;
  /** Called when there is more to it, for a later run that has kept it. */
  wake: (() => void) | undefined;
}

/** What outside code did up to a point at which it passed control to the transaction, or back. */
export interface Segment {
  readonly events: Event[];
  readonly end: Boundary;
  /** What it shares with the transaction, as of then, and the earlier contents of what it changed. */
  readonly after: Snapshot | undefined;
  readonly changed: ReadonlyMap<object, Contents>;
  /** As for a step. Both are 0 for what happened before the call returned. */
  readonly order: number;
  readonly duration: number;
  /** The later run that was there when it happened, and so needs no playback of it. */
  seenIn?: number;
}

export type Boundary =
  /** It returned its promise; it answered; or, after that, it read attributes. */
  { readonly kind: "promise" | "answer" | "reads" } | Message | Reply;

/** Outside code called into the transaction: a closure, or something on a ref. */
export interface Message {
  readonly kind: "message";
  readonly closure?: Closure;
  /** For a closure: calls a function in the async context that the message came in. */
  readonly inContext?: <T>(action: () => T) => T;
  readonly operation?: unknown;
  /** For a closure, `this` comes first. */
  readonly args: readonly unknown[];
}

/** What the transaction gave back. */
export interface Reply {
  readonly kind: "reply";
  readonly message: Message;
  readonly failed: boolean;
  /** Empty if outside code does not look at the result. */
  readonly values: readonly unknown[];
  /** What the callback had done by then to the opaque objects that it was lent. */
  readonly handiwork: readonly unknown[];
  readonly isAsync: boolean;
}

/** One dealing of a step with its transaction. */
export type Event = Read | Write | { readonly kind: "effect"; readonly effect: () => unknown };

export interface Read {
  readonly kind: "read";
  readonly draft: Draft;
  readonly question: Question;
  readonly key: unknown;
  readonly answer: unknown;
  /** Whether nothing that the step did can have affected it, so that it can be checked up front. */
  readonly early: boolean;
}

export interface Write {
  readonly kind: "write";
  readonly draft: Draft;
  readonly change: Change;
  readonly key: unknown;
  value: unknown;
}
