// What a first run saves for its reconciliation procedure: the answers of its outside calls and the
// values of its saved locals, in their order. It holds only primitives. For anything else the calls
// are handed over to the journal, as if it had recorded them itself, so none is ever made twice.
import { appended, empty } from "../values/appended.js";
import { isObject } from "../values/stored.js";
import type { Callable } from "./closure.js";
import { isSameContents } from "./data/contents.js";
import { type Frame, giveUp } from "./host.js";
import { isPlainPromise, type Recording } from "./recording.js";
import type { Replay } from "./replay.js";
import type { Saver } from "./shortcut.js";
import type { Site } from "./site.js";
import type { Step } from "./step.js";

/** A longer run takes the journal, which finds a loop's calls again when a rival has shifted them. */
const MOST_ENTRIES = 64;

class Call {
  outcome: Step["outcome"] | "calling" = "calling";
  value: unknown = undefined;
  /** Set once it has been handed over. */
  recording: Recording | undefined = undefined;

  constructor(
    readonly site: Site,
    readonly callee: Callable,
    readonly receiver: unknown,
    readonly args: unknown[],
    readonly frame: Frame,
  ) {}
}

class Local {
  value: unknown = undefined;
  /** How many entries there were when it had its value, unless that cannot stand for it. */
  end: number | undefined = undefined;

  constructor(
    readonly site: Site,
    readonly inputs: unknown[],
  ) {}
}

export class SavedCalls {
  readonly remade: readonly Site[] = empty;
  reused = 0;
  #entries: (Call | Local)[] = empty;
  #last: Call | undefined;
  /** The local that the first run is working out. */
  #open: Local | undefined;

  constructor(readonly run: Saver) {}

  get isPending(): boolean {
    return this.#last?.outcome === "pending";
  }

  /** Whether it holds any answer that a procedure could not get for itself. */
  get hasCalls(): boolean {
    return this.#entries.some((entry) => entry instanceof Call && !entry.site.clock);
  }

  get hasRoom(): boolean {
    return !this.isPending && this.#entries.length < MOST_ENTRIES;
  }

  make(site: Site, callee: Callable, receiver: unknown, args: unknown[]): unknown {
    const { run } = this;
    const call = (this.#last = new Call(site, callee, receiver, args, run.provisionalFrame()));
    this.#entries = appended(this.#entries, call);
    let result: unknown;
    try {
      result = run.within(call.frame, () => Reflect.apply(callee, receiver, args));
    } catch (error) {
      return this.#handOver(call, () => raise(error));
    }
    if (call.recording || (isObject(result) && !isPlainPromise(result))) {
      return this.#handOver(call, () => result);
    }
    if (!isObject(result)) {
      call.outcome = "returned";
      return (call.value = result);
    }
    call.outcome = "pending";
    return (result as Promise<unknown>).then(
      (value) => this.#settle(call, "fulfilled", value),
      (error) => this.#settle(call, "rejected", error),
    );
  }

  beginLocal(site: Site, inputs: unknown[]): void {
    const canSave = this.hasRoom && !inputs.some(isObject);
    this.#open = canSave ? new Local(site, inputs) : undefined;
    if (this.#open) this.#entries = appended(this.#entries, this.#open);
  }

  /** What is being worked out depends on more than its inputs and its calls' answers. */
  spoilLocal(): void {
    this.#open = undefined;
  }

  endLocal(site: Site, value: unknown): void {
    const local = this.#open;
    this.#open = undefined;
    if (local?.site !== site || isObject(value)) return;
    local.value = value;
    local.end = this.#entries.length;
  }

  /** A reader for one run of the procedure. */
  recall(run: Saver): Recall {
    return new Recall(run, this, this.#entries);
  }

  /** Turns each call into a step of the journal. It must be called in the run's own frame. */
  handOver(replay: Replay): void {
    const entries = this.#entries;
    this.#entries = empty;
    for (const call of entries) {
      if (call instanceof Local) continue;
      const { site, callee, receiver, args, frame, outcome, value } = call;
      const inputs = [callee, receiver, ...args];
      const recording = (frame.recording = call.recording = replay.adopt(site, inputs, frame));
      if (outcome === "returned") recording.returned(value);
      else if (outcome !== "calling") recording.pend();
      if (outcome === "fulfilled") recording.settle(outcome, value);
    }
    replay.journal.reused += this.reused;
  }

  /** Has the journal see a call end in a way that cannot be saved. */
  #handOver(call: Call, end: () => unknown): unknown {
    void this.run.replay;
    return call.recording ? call.recording.perform(end) : end();
  }

  #settle(call: Call, outcome: "fulfilled" | "rejected", value: unknown): unknown {
    const { run } = this;
    if (outcome === "rejected" || isObject(value)) void run.replay;
    const { recording } = call;
    recording?.settle(outcome, value);
    recording?.step.detail?.wake?.();
    call.outcome = outcome;
    call.value = value;
    if (run.wasReplaced) return run.stop(run.frame);
    return outcome === "rejected" ? raise(value) : value;
  }
}

/** A procedure's way through the saved entries. It must come to the same calls, in their order. */
export class Recall {
  #next = 0;

  constructor(
    private readonly run: Saver,
    private readonly saved: SavedCalls,
    private readonly entries: readonly (Call | Local)[],
  ) {}

  answer(site: Site, callee: Callable, receiver: unknown, args: unknown[]): unknown {
    while (this.entries[this.#next] instanceof Local) this.#next++;
    const call = this.entries[this.#next] as Call | undefined;
    const isSame =
      call?.site === site &&
      call.callee === callee &&
      Object.is(call.receiver, receiver) &&
      isSameContents(call.args, args);
    if (isSame) this.#next++;
    if (site.clock) return Reflect.apply(callee, receiver, args);
    if (!isSame || !(call.outcome === "returned" || site.resumes)) return giveUp(this.run);
    this.saved.reused++;
    return call.value;
  }

  /** Passes a local, with its calls, if it was saved from these inputs. */
  local(site: Site, inputs: unknown[]): { readonly value: unknown } | undefined {
    const local = this.entries[this.#next];
    if (!(local instanceof Local) || local.site !== site) return undefined;
    this.#next++;
    if (local.end === undefined || !isSameContents(local.inputs, inputs)) return undefined;
    this.saved.reused += local.end - this.#next;
    this.#next = local.end;
    return local;
  }
}

function raise(error: unknown): never {
  throw error;
}
