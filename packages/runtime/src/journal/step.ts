import type { Change, Draft, Question } from "../drafts/draft.js";
import type { Capture } from "./capture.js";
import type { Lineage } from "./opaques.js";
import type { Site } from "./site.js";

/** The journal's record of an outside call or a region. It is small, as there can be millions. */
export class Step {
  outcome: "returned" | "threw" | "pending" | "fulfilled" | "rejected" = "returned";
  value: unknown = undefined;
  /** For a promise: its place among those that settled, and the milliseconds it took. */
  order = 0;
  duration = 0;
  /** Whether it turned out that it cannot stand in for running it again. */
  isSpoiled = false;
  detail: Detail | undefined = undefined;
  /** Its place among all steps, as of the last time that a run came to it. */
  visit = 0;
  readonly isFromFirstRun: boolean;

  constructor(
    readonly site: Site,
    /** The callee, the receiver and the arguments, then whatever opaque ones may have retained. */
    readonly inputs: readonly unknown[],
    /** The number of the last run that made it or kept it. */
    public run: number,
  ) {
    this.isFromFirstRun = run === 1;
  }

  details(): Detail {
    return (this.detail ??= new Detail());
  }

  spoil(): void {
    this.isSpoiled = true;
    this.detail?.wake?.();
  }
}

/** What a step did beyond mapping primitives to a primitive. */
export class Detail {
  /** Its inputs as it found them. */
  before: Capture | undefined;
  /** Until the call returned, and from then until its promise settled. */
  first: Phase | undefined;
  second: Phase | undefined;
  /** The steps that ran inside it, which are kept when it is. */
  children: Step[] | undefined;
  /** The lineages of its opaque inputs, and the opaque objects that it made. */
  uses: readonly Lineage[] = [];
  products: readonly object[] = [];
  founded: Lineage | undefined;
  /** Whether those objects have given their real answer, so that any further one is a kept one. */
  hasAnswered = false;
  /** Called when it stops being pending, for a later run that is waiting for it. */
  wake: (() => void) | undefined;
}

export interface Phase {
  readonly events: readonly Event[];
  /** The inputs and outputs as the phase left them, and the inputs that it changed. */
  readonly after: Capture | undefined;
  readonly changed: readonly object[];
  /** Whether other code may have made those changes. */
  readonly raced: boolean;
}

/** One dealing of a step with its transaction. */
export type Event =
  Read | Write | Call | Return | { readonly kind: "effect"; readonly effect: () => unknown };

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

export interface Call {
  readonly kind: "call";
  readonly operation: unknown;
  readonly args: readonly unknown[];
  readonly capture: Capture;
}

export interface Return {
  readonly kind: "return";
  readonly call: Call;
  readonly failed: boolean;
  readonly value: unknown;
  readonly capture: Capture;
}
