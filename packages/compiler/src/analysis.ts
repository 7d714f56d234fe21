// What the compiler reports about a class. All of it is plain data.

/** A stretch of source. Offsets are UTF-16 indices; lines and columns count from 1. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
}

/**
 * An attribute or a part of one: `seats`, `settings.tax.rate`, `log.length`, or `stock[*]` for an
 * element chosen at run time. `*` is the whole object.
 */
export type AttributePath = string;

export interface ClassAnalysis {
  readonly name: string;
  readonly span: Span;
  readonly attributes: readonly string[];
  /** With those inherited from classes in the same file. */
  readonly methods: readonly MethodAnalysis[];
}

export interface MethodAnalysis {
  readonly name: string;
  /** Whether it can be called on a `Ref`: not private, protected, static or an accessor. */
  readonly callable: boolean;
  readonly span: Span;
  /** With what the helper methods it calls read and write. */
  readonly reads: readonly AttributePath[];
  readonly writes: readonly AttributePath[];
  /** The reads that can see the base version: no write of its own always comes first. */
  readonly criticalInputs: readonly AttributePath[];
  readonly steps: readonly StepAnalysis[];
  readonly dependences: readonly Dependence[];
  readonly outsideCalls: readonly OutsideCallAnalysis[];
  readonly path: ReconciliationPath;
}

/** How a method is reconciled. A procedure whose assumptions fail at run time takes the journal. */
export interface ReconciliationPath {
  readonly kind: "procedure" | "journal";
  /** A clause, such as "it uses Promise". */
  readonly reason: string;
  /** For the journal: the code that the reason is about. */
  readonly span?: Span;
  /** For a procedure: its code as emitted, unless the method is compiled in place. */
  readonly code?: string | undefined;
}

/** A simple statement, or the head of a branch or a loop. */
export interface StepAnalysis {
  /** Its index in `steps`. */
  readonly id: number;
  readonly kind: "statement" | "branch" | "loop" | "exit";
  readonly span: Span;
  /** The offset at which it ends together with its body. */
  readonly end: number;
  readonly text: string;
  readonly reads: readonly AttributePath[];
  readonly writes: readonly AttributePath[];
  readonly criticalInputs: readonly AttributePath[];
  /** Whether it heads a region, which a reconciliation skips if its inputs are unchanged. */
  readonly region: boolean;
  /** Whether the procedure has its value in a saved local, and skips it. */
  readonly saved: boolean;
}

export interface Dependence {
  readonly from: number;
  readonly to: number;
  readonly kind: "true" | "anti" | "output" | "control";
  /** `this.` and an attribute path, or a local's name. Empty for control. */
  readonly on: string;
}

export interface OutsideCallAnalysis {
  /** The step that makes the call, itself or through helper methods. */
  readonly step: number;
  /** The call itself, which may stand in a helper method. */
  readonly span: Span;
  readonly callee: string;
  readonly awaited: boolean;
  /** Whether this is `atMostOnce`, which a cause rejects with `STALE_INPUT` and does not repeat. */
  readonly atMostOnce: boolean;
  /** Why it can run again. Empty if the source shows no reason. */
  readonly causes: readonly RerunCause[];
  /** Why an earlier call that it may depend on can run again, while this one keeps its answer. */
  readonly suspicions: readonly RerunCause[];
  /** Whether a `reknit-accept` comment says that running again is fine. */
  readonly accepted: boolean;
}

export interface RerunCause {
  readonly attribute: AttributePath;
  /** The steps that carry the attribute's value to the call, from the read to the call. */
  readonly through: readonly number[];
  /** The callable methods that write the attribute, and the hooks that a base class may call. */
  readonly writers: readonly string[];
  /** Set if the value goes to another call, which is where `through` then ends. */
  readonly link?: CallLink;
}

export interface CallLink {
  readonly callee: string;
  readonly span: Span;
  /** What the two calls have in common, in words. */
  readonly shared: string;
}

/** What a call of `second` needs at commit when a call of `first` committed meanwhile. */
export interface PairAnalysis {
  readonly first: string;
  readonly second: string;
  /** `none`: one of them writes nothing. The worst case: other elements still merge simply. */
  readonly outcome: "none" | "simple" | "complex";
  readonly conflictSet: readonly AttributePath[];
  /** The steps of `second` that depend on the conflict set by data. */
  readonly slice: readonly number[];
  /** Steps that stay as they were unless a branch in the slice goes the other way. */
  readonly guarded: readonly number[];
}

export interface Diagnostic {
  /** A word code from the catalog, such as `outside-call-reruns`. */
  readonly code: string;
  readonly severity: "error" | "warning";
  readonly file: string;
  readonly span: Span;
  readonly message: string;
  readonly remedy: string;
  /** The source line with the place underlined. */
  readonly frame: string;
}
