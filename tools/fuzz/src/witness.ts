import { AsyncLocalStorage } from "node:async_hooks";
import { inspect } from "node:util";

const witnesses = new AsyncLocalStorage<Witness>();

/** What the outside world saw of one transaction. */
export class Witness {
  /** For each run, how often it made each outside call, by the call's name and inputs. */
  readonly runs: Map<string, number>[] = [];
  readonly effects: string[] = [];
  /** How often each hold was released, by `afterCommit` or by `onDiscard`. */
  readonly holds = new Map<number, number>();
  /** The result or the error. */
  ending = "no answer";
  outcome: string | undefined;

  constructor(
    /** The method whose start is the start of a run. */
    private readonly entry: string,
    /** Waits until the interleaving lets an answer through. */
    readonly gate: () => Promise<void>,
  ) {}

  static get current(): Witness | undefined {
    return witnesses.getStore();
  }

  async observe(action: () => Promise<unknown>): Promise<void> {
    this.ending = await witnesses.run(this, action).then(show, showError);
  }

  entered(method: string): void {
    if (method !== this.entry) return;
    if (this.runs.push(new Map()) > 200) throw new Error("The call runs again without end.");
  }

  note(call: string): void {
    const counts = this.runs.at(-1);
    counts?.set(call, (counts.get(call) ?? 0) + 1);
  }

  /** All that must be the same as in a serial run. */
  get account(): string {
    return [this.ending, ...this.effects].join("; effect ");
  }
}

/** Tells apart all that a store must keep apart: order, holes, `-0` and classes. */
export function show(value: unknown): string {
  const unlimited = { depth: null, maxArrayLength: null, breakLength: Infinity };
  return inspect(value, { ...unlimited, compact: true });
}

function showError(error: Error & { code?: string }): string {
  // The engine's own messages quote source text, which compiling changes.
  return `throws ${error.code ?? (error.name === "Error" ? error.message : error.name)}`;
}
