import { Handle } from "../values/handle.js";
import { isObject } from "../values/stored.js";
import type { Callback } from "./callbacks.js";
import { Closure } from "./closure.js";
import { contentsOf } from "./data/contents.js";
import { type Allowance, Snapshot } from "./data/snapshot.js";
import type { Frame } from "./host.js";
import type { Use } from "./outside/products.js";
import { surveyServices } from "./outside/services.js";
import type { Replay } from "./replay.js";
import type { Site } from "./site.js";
import type { SiteLog } from "./site-log.js";
import type { Kind, Step } from "./step.js";

/** Bytes that `onDiscard` and `atMostOnce` may spend even when the journal is full. */
const RESERVE = 2 ** 20;
const none: readonly never[] = [];

export interface StepOptions {
  readonly kind?: Kind;
  /** Positions in the inputs, less one, of things that belong to the outside world. */
  readonly foreign?: readonly number[];
  /** The function that is called, where it is the user's own and not compiled. */
  readonly uncompiled?: unknown;
  /** Whether the host has heard of the call, and has held it back until now. */
  readonly isAnnounced?: boolean;
}

/** A step that the running code has come to, with its inputs as they are at that moment. */
export class Request {
  readonly kind: Kind;
  readonly frame: Frame;
  /** The call from outside that the code is running in. */
  readonly callback: Callback | undefined;
  readonly log: SiteLog;
  /** The inputs that are not compared by identity alone. */
  readonly data: readonly unknown[];
  readonly serviceData: readonly unknown[];
  readonly snapshot: Snapshot | undefined = undefined;
  readonly uses: readonly Use[] = none;
  readonly granted: number;
  readonly allowance: Allowance;

  constructor(
    readonly replay: Replay,
    readonly site: Site,
    readonly inputs: readonly unknown[],
    readonly options: StepOptions | undefined,
  ) {
    const { journal } = replay;
    this.kind = options?.kind ?? "call";
    this.frame = replay.frame();
    this.callback = replay.callbackOf(this.frame);
    this.log = journal.logOf(site);
    this.granted = Math.max(this.mustBeRecorded ? RESERVE : 0, this.log.allowance);
    this.allowance = { left: this.granted };

    const receiver = inputs[1];
    if (options?.foreign?.[0] === 0 && isObject(receiver)) surveyServices(receiver);
    this.data = inputs.filter(this.#isData, this);
    this.serviceData = replay.changes.serviceDataOf(inputs);
    if (this.data.length === 0) return;

    const snapshot = (this.snapshot = new Snapshot(this.allowance));
    const add = (values: readonly unknown[]): void => void snapshot.add(values, replay.isOpaque);
    if (this.kind === "call" || this.kind === "read") add(this.data);
    else snapshot.open(this.data, replay.isOpaque);
    if (this.serviceData.length > 0) add(this.serviceData);
    if (journal.hasProducts && snapshot.opaques.size > 0) {
      this.uses = replay.progress.usesIn(snapshot, add);
    }
  }

  /** Whether its inputs could be taken whole. A region cannot answer for the uses inside it. */
  get isComparable(): boolean {
    return this.allowance.left >= 0 && !(this.kind === "region" && this.uses.length > 0);
  }

  /** Whether the step may read attributes, by what it is given or by what it did the last time. */
  get canRead(): boolean {
    const { drafts, closures } = this.snapshot ?? {};
    const segments = this.log.steps.at(-1)?.detail?.segments ?? none;
    const hasDealt = segments.some(
      ({ events, end }) => events.length > 0 || end.kind === "message",
    );
    return !!drafts?.size || !!closures?.size || hasDealt || this.inputs.some(Handle.is);
  }

  /** Were an `onDiscard` not kept, it would undo work that is. */
  get mustBeRecorded(): boolean {
    return this.kind === "onDiscard" || this.kind === "atMostOnce";
  }

  get isEnclosed(): boolean {
    return this.callback !== undefined || this.frame.recording !== undefined;
  }

  /** The outside calls whose callbacks the code is running in, innermost first. */
  *enclosingCalls(): Generator<[Step, Callback | undefined]> {
    for (const { step } of this.frame.recording?.chain() ?? []) {
      if (step.kind === "call") yield [step, undefined];
    }
    for (let at = this.callback; at; at = at.outer) yield [at.sender, at];
  }

  #isData(input: unknown, at: number): boolean {
    if (!isObject(input) || this.options?.foreign?.includes(at - 1) || Handle.is(input)) {
      return false;
    }
    if (typeof input !== "function" || Closure.of(input)) return true;
    return this.replay.journal.isTracked(input) || !!contentsOf(input);
  }
}
