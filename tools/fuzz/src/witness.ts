import { AsyncLocalStorage } from "node:async_hooks";
import { show } from "./shape.js";

const witnesses = new AsyncLocalStorage<Witness>();

export interface OutsideCall {
  readonly name: string;
  /** The name with the inputs that the call looked at. */
  readonly text: string;
  readonly isAwaited: boolean;
  /** The place in the source, for the functions that programs tell it to. */
  readonly site: string | undefined;
  /** Calls that go different ways to one function are not each other's repeats. */
  readonly way?: string;
}

/** A handle to the object of ../project/trail.ts. */
export interface Trail {
  note(): Promise<unknown>;
}

/** What the outside world saw of one transaction. It knows nothing of runs or of the journal. */
export class Witness {
  readonly calls: OutsideCall[] = [];
  readonly effects: string[] = [];
  /** How often each hold was released, by `afterCommit` or by `onDiscard`. */
  readonly holds = new Map<number, number>();
  /** Its `repeat` events. */
  readonly repeats: { readonly call: string; readonly cause: string }[] = [];
  /** How many of its notes in the trail were acknowledged. */
  notes = 0;
  /** Whether it committed a time that lay before a stored one. */
  wentBack = false;
  readonly request = { mark: 0 };
  /** The result or the error. */
  ending = "no answer";
  outcome: string | undefined;
  /** How its last run went. */
  path: "journal" | "procedure" | "saved locals" = "journal";

  constructor(
    /** Waits until the interleaving lets an answer through. */
    readonly gate: () => Promise<void>,
    readonly trail: Trail = { note: async () => {} },
  ) {}

  static get current(): Witness | undefined {
    return witnesses.getStore();
  }

  within<T>(action: () => T): T {
    return witnesses.run(this, action);
  }

  async observe(action: () => Promise<unknown>): Promise<void> {
    this.ending = await this.within(action).then(show, showError);
  }

  note(call: OutsideCall): void {
    if (this.calls.push(call) > 500_000) throw new Error("The call runs again without end.");
  }

  /** Whether `atMostOnce` turned the transaction down, as no serial run does. */
  get wasRefused(): boolean {
    return this.ending === "throws STALE_INPUT";
  }

  /** All that must be the same as in a serial run. */
  get account(): string {
    return [this.ending, ...this.effects].join("; effect ");
  }
}

function showError(error: Error & { code?: string }): string {
  // The engine's own messages quote source text, which compiling changes.
  const isOurs = error.name === "Error" || error.name === "Refusal";
  return `throws ${error.code ?? (isOurs ? error.message : error.name)}`;
}
