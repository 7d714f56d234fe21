// Every reason for which an outside call is made again, in the words of the `repeat` event.

export interface Cause {
  readonly text: string;
  /** Whether the call gets the same data as before, so that its author expects no repeat. */
  readonly isUnchanged: boolean;
  /** Whether only its callback differs, and not the call around that. */
  readonly isInCallback?: boolean;
}

const changed = (text: string): Cause => ({ text, isUnchanged: false });
const inCallback = (text: string): Cause => ({ ...changed(text), isInCallback: true });
const unchanged = (text: string): Cause => ({ text, isUnchanged: true });

export const causes = {
  arguments: changed("its arguments changed"),
  attributes: changed("an attribute that it read changed"),
  changedMeanwhile: changed("what it was given changed while it was pending"),
  callbackData: inCallback("the data that its callback uses changed"),
  callbackResult: inCallback("its callback gave another result"),
  callbackChange: inCallback("its callback made another change to what it was given"),
  callbackCall: inCallback("its callback must make an outside call with other data"),
  refResult: changed("a call that it made on a ref gave another result"),
  memoized: changed("it may have remembered attributes that another call read, and they changed"),
  reset: changed("it empties a variable that the method goes on to fill"),
  moved: changed("it reads a variable after another write than before"),
  overwritten: changed("a run since has told the outside world something else"),
  otherBranch: changed("the method has come to it by another branch"),
  changedObject: changed("an object that it uses was given other data"),

  renewedObject: unchanged("it uses an object that cannot be copied, and had to be made anew"),
  usedUpObject: unchanged("it made an object that cannot be copied, and is now used differently"),
  otherOrder: unchanged("it uses an object that cannot be copied, after other uses than before"),
  listener: unchanged("it deals with a callback that has to be registered again"),
  enclosesCallback: unchanged("a callback that it started or set off had to run again"),
  scratch: unchanged("what it put into a collection was taken out again"),
  precaution: unchanged("it could have proved stale in the middle of a call that was made again"),
  findings: unchanged("what it left on a service was read for the first time"),
  sharedData: unchanged("it changed data that outlives the transaction"),
  enclosingData: unchanged("its answer is part of what an enclosing call was given"),
  keptAttribute: unchanged("an attribute was put aside by one outside call and used by another"),
  lateWrite: unchanged("it went on changing the transaction after it had answered"),
  ownState: unchanged("it calls refs, and changes or passes state of its own"),
  ownFunction: unchanged("it gives a function of its own to the object base"),
  batched: unchanged("it was answered from calls on refs that another outside call made"),
  effect: unchanged("it registered an effect that holds data of an earlier run"),
  uncopyable: unchanged("its answer cannot be carried over to another run"),
  interrupted: unchanged("the run that it was working with was replaced"),
  uncompiled: unchanged("it is in code that is not compiled, and that has to run again"),
  ended: unchanged("the transaction had ended in the middle of a reconciliation"),
  restarted: unchanged("the transaction was restarted"),
  full: unchanged("the transaction's journal had no room for it"),
  surprises: unchanged("too many answers kept for this place turned out to be stale"),
} as const;

export function linkedTo(call: string, how: string): Cause {
  return changed(`${call} was made with other data before it, and ${how}`);
}
