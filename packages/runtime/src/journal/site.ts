/** What the compiler says about one call, closure or region in the source. */
export interface Site {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  /** The result is awaited at once, so any thenable may be settled for it. */
  readonly awaited?: boolean;
  /** The file uses `onDiscard`, so answers must arrive one at a time. */
  readonly paced?: boolean;
  /** The call is written `f?.()`. */
  readonly optional?: boolean;
  /** The inputs that name a module's variables: 0 for the receiver, then the arguments. */
  readonly foreign?: readonly number[];
  /** The receiver is foreign, and compiled code changes it somewhere. */
  readonly mutated?: boolean;
  /** A callback among the arguments is compiled code without a description. */
  readonly inline?: boolean;
  /** For a closure: nothing else assigns its variables while an outside call holds it. */
  readonly sole?: boolean;
  /** For a closure: one of its variables holds an outside call's answer. */
  readonly answered?: boolean;
}

export function describeSite({ text, file, line }: Site): string {
  return file ? `${text} (${file}:${line})` : text;
}
