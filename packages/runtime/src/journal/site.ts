import type { DirectCall } from "../drafts/direct-methods.js";

/** What the compiler says about one call, closure or region in the source. */
export interface Site extends DirectCall {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  /** The result is awaited at once, so any thenable may be settled for it. */
  readonly awaited?: boolean;
  /** It is awaited only by being returned, as a formatted number may be. */
  readonly returned?: boolean;
  /** The result is awaited in the end, through a local or `Promise.all`. */
  readonly deferred?: boolean;
  /** The file uses `onDiscard`, so answers must arrive one at a time. */
  readonly paced?: boolean;
  /** An async method awaits or returns it, so that method's procedure takes the answer at once. */
  readonly resumes?: boolean;
  /** The call is written `f?.()`. */
  readonly optional?: boolean;
  /** The call reads the clock, and no outside call is given the reading. */
  readonly clock?: boolean;
  /** The inputs that name a module's variables: 0 for the receiver, then the arguments. */
  readonly foreign?: readonly number[];
  /** The receiver is foreign, and compiled code changes it somewhere. */
  readonly mutated?: boolean;
  /** A callback among the arguments is compiled code without a description. */
  readonly inline?: boolean;
  /** The module's variables that the callee only reads, and those that it or the region changes. */
  readonly reads?: readonly string[];
  readonly writes?: readonly string[];
  /** It empties a module's variable that the method then uses, so each run must do it. */
  readonly resets?: boolean;
  /** For a closure: nothing else assigns its variables while an outside call holds it. */
  readonly sole?: boolean;
  /** For a closure: one of its variables holds an outside call's answer. */
  readonly answered?: boolean;
  /** For a closure: it is given straight to `afterCommit`. */
  readonly effect?: boolean;
  /** For a closure: it returns nothing. */
  readonly void?: boolean;
  /** For a closure: it is a listener, and whatever it returns is an accident. */
  readonly listener?: boolean;
}

/** Gives a compiled site every property, in one order, so that V8 has one shape to deal with. */
export function completeSite(file: string, facts: Omit<Site, "file">): Site {
  const site: Record<string, unknown> = { ...blank };
  return Object.assign(site, facts, { file });
}

const blank: Record<keyof Site, undefined> = {
  file: undefined,
  line: undefined,
  text: undefined,
  awaited: undefined,
  returned: undefined,
  deferred: undefined,
  paced: undefined,
  resumes: undefined,
  optional: undefined,
  clock: undefined,
  foreign: undefined,
  mutated: undefined,
  inline: undefined,
  scans: undefined,
  drafts: undefined,
  reads: undefined,
  writes: undefined,
  resets: undefined,
  sole: undefined,
  answered: undefined,
  effect: undefined,
  void: undefined,
  listener: undefined,
};

export function describeSite({ text, file, line }: Site): string {
  return file ? `${text} (${file}:${line})` : text;
}
