// The compiler's own form of a method: a list of steps in source order.
import type { ts } from "ts-morph";
import type { StepAnalysis } from "../analysis.js";
import type { Place } from "./places.js";

export type Call = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

export interface Step extends Footprint {
  readonly id: number;
  readonly kind: StepAnalysis["kind"];
  readonly node: ts.Node;
  /** Where its own text ends: before the body, for a branch or a loop. */
  readonly end: number;
  /** The blocks it stands in, outermost first. */
  readonly arms: readonly Arm[];
  /** For an exit: the statement it leaves, if it does not leave the method. */
  readonly leaves: ts.Node | undefined;
}

/** One of the blocks under a branch, a loop or a `try`. */
export interface Arm {
  readonly head: Step;
  /** Whether the head's other arms cannot run in the same pass. */
  readonly exclusive: boolean;
}

export interface Accesses {
  readonly reads: Place[];
  readonly writes: Write[];
}

/** What evaluating some code touches. */
export interface Footprint extends Accesses {
  /**
   * The likely flow of data: without the reads that stay within a callback or a helper, and with
   * the objects that a call seems to change. It rests on names, so it serves only the warnings.
   */
  readonly likely: Accesses;
  readonly calls: OutsideCall[];
  /** The variables outside the method that it assigns, or assigns into. */
  readonly outsideWrites: ts.Identifier[];
  /** The methods of the same object that it calls. */
  readonly helpers: ts.Node[];
}

export interface Write extends Place {
  /** Whether it happens whenever the step runs, and replaces the whole place. */
  readonly certain: boolean;
  /** What the value comes from, if that is known more closely than by all the step's reads. */
  readonly from?: readonly Place[];
}

export interface OutsideCall {
  readonly node: Call;
  /** What its data is likely to be computed from. */
  readonly inputs: readonly Place[];
  /** What decides, within its step, whether and how often it is made. */
  readonly conditions: readonly Place[];
  readonly awaited: boolean;
}

/** A helper method as its callers see it. Places are attributes or the helper's parameters. */
export interface Summary {
  readonly reads: readonly Place[];
  readonly writes: readonly Place[];
  /** What its result is likely to be computed from, and what its calls seem to change. */
  readonly result: readonly Place[];
  readonly altered: readonly Place[];
  readonly calls: readonly OutsideCall[];
  readonly helpers: readonly ts.Node[];
}
