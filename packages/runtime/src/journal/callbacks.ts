// Outside code may call a closure long after it was given it, and from any async context: a queue
// runs a task from whichever transaction made room, and a socket belongs to none.
import type { Closure } from "./closure.js";
import { Superseded } from "./host.js";
import type { Recording } from "./recording.js";
import type { Replay } from "./replay.js";

export function callFromOutside(replay: Replay, closure: Closure, call: () => unknown): unknown {
  const { run } = replay;
  if (run.hasEnded) return call();
  const frame = run.currentFrame();
  const isAccountedFor = chainOf(frame?.recording).some((recording) => recording.holds(closure));
  let host: Recording | undefined;

  if (closure.holders && !isAccountedFor) {
    const kept = closure.holders.find((step) => !step.isSpoiled && step.run > run.number);
    const callers = frame ? [frame.recording] : [];
    host = findHost([...closure.keepers, ...callers]);
    if (!host) for (const step of closure.holders) step.spoil();
    if (kept) replay.journal.latest?.startOver(kept.site);
  }
  if (run.isReplaced) {
    if (isAccountedFor) throw new Superseded();
    return undefined;
  }
  if (host) return run.within(host.frame, call);
  return frame?.run === run ? call() : run.within(run.frame, call);
}

/**
 * The innermost pending step that encloses all who were given a closure or call it, such as a
 * `new Promise` around a listener. It answers for the call. The steps below it cannot stand alone.
 */
function findHost(parties: readonly (Recording | undefined)[]): Recording | undefined {
  const host = chainOf(parties[0]).find(
    (around) =>
      around.isOpen &&
      parties.every((party) => chainOf(party).includes(around) || around.follows(party)),
  );
  const spared = chainOf(host);
  for (const party of parties.filter((each) => !host?.follows(each))) {
    for (const recording of chainOf(party)) if (!spared.includes(recording)) recording.step.spoil();
  }
  return host;
}

function chainOf(recording: Recording | undefined): Recording[] {
  return [...(recording?.chain() ?? [])];
}
