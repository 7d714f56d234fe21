// What the outside world has seen of one trial, and the gate that holds its first request.

export interface Request {
  /** What was asked and what was answered, with clock readings and random ids masked. */
  readonly text: string;
  /** False for a statement that runs within the call, as better-sqlite3's do. */
  readonly awaited: boolean;
}

const volatile = /20\d\d-\d\d-\d\dT[\d:.]+(Z|[+-][\d:]+)|\b\d{13}\b|\b[\da-f-]{32,55}\b/g;

export const masked = (text: string) => text.replace(volatile, "*");

export class Ledger {
  readonly requests: Request[] = [];
  /** Free effects, such as log lines. They may happen again, but none may be missing. */
  readonly notes: string[] = [];
  /** The mock services' own state. */
  readonly memory = new Map();
  #gate?: (release: () => void) => void;

  /** Resolves, when the next awaited request arrives, to what lets its answer go. */
  hold(): Promise<() => void> {
    return new Promise((resolve) => (this.#gate = resolve));
  }

  async answer(text: string): Promise<void> {
    this.requests.push({ text: masked(text), awaited: true });
    const gate = this.#gate;
    this.#gate = undefined;
    if (gate) await new Promise<void>(gate);
  }

  answerAtOnce(text: string): void {
    this.requests.push({ text: masked(text), awaited: false });
  }

  note(text: string): void {
    this.notes.push(masked(text));
  }
}

/** Trials run one after another. Clients that keep state say how to `reset` and `inspect` it. */
export const world = {
  ledger: new Ledger(),
  reset: [] as (() => unknown)[],
  inspect: [] as (() => unknown)[],
};
