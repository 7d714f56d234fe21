export type Engine = "memory" | "sqlite" | "postgres";

/** One kind of work, and the ways to do it. */
export interface Workload {
  readonly name: string;
  readonly title: string;
  readonly engine: Engine;
  /** In each process. A caller makes its next call as soon as the last has ended. */
  readonly callers: number;
  /** One of many points of a sweep, which gets fewer and shorter rounds. */
  readonly isPoint?: boolean;
  /** Ratios compare the first with each of the others. */
  readonly contenders: readonly Contender[];
}

export interface Contender {
  readonly name: string;
  /** Whether its classes go through Reknit's compiler. Otherwise they run as written. */
  readonly isCompiled?: boolean;
  readonly processes?: number;
  /** In each process, if not the workload's number. */
  readonly callers?: number;
  /** For Node. */
  readonly flags?: readonly string[];
  /** They are tuned one after another. */
  readonly knobs?: readonly Knob[];
  start(place: Place): Promise<Subject | Queue>;
}

/** It starts at its first value. Each is tried before the rounds, and the best is used. */
export interface Knob {
  readonly name: string;
  readonly values: readonly number[];
}

/** Where one contender keeps its data. */
export interface Place {
  readonly engine: Engine;
  /** A SQLite file or a PostgreSQL URL. */
  readonly location: string;
  readonly schema: string;
  /** The first of a contender's processes creates the data before the others start. */
  readonly isFirst: boolean;
}

export interface Subject {
  call(): Promise<number> | number;
  tune?(value: number, knob: string): Promise<void> | void;
  /** Throws unless the state is what these calls must have left. */
  check(totals: Totals): Promise<void> | void;
}

/** Has no callers: its workers go through a backlog. */
export interface Queue extends Omit<Subject, "call"> {
  add(count: number): Promise<void>;
  /** Resolves once so many jobs have written, to any function that must still stop the workers. */
  drain(count: number): Promise<(() => Promise<void>) | void>;
}

export interface Totals {
  /** The calls that resolved, in all rounds and processes, and the sum of their results. */
  readonly commits: number;
  readonly sum: number;
}
