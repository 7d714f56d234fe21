// Sees which way the runtime reconciles, and can keep it to the journal.
import { Witness } from "./witness.js";

interface Run {
  readonly isProcedure: boolean;
  readonly isGuess: boolean;
  readonly state: string;
  readonly replay: unknown;
  readonly transaction: { readonly method: string; readonly hasJournal: boolean; isExact: boolean };
  args: unknown[];
  start(operation: unknown, args: unknown[]): void;
}

export interface Paths {
  isJournalOnly: boolean;
}

export async function watchPaths(load: (path: string) => Promise<unknown>): Promise<Paths> {
  const paths = { isJournalOnly: false };
  const module = await load("runtime/src/transactions/run.js");
  const { prototype } = (module as { Run: { prototype: Run } }).Run;
  const { start } = prototype;
  prototype.start = function (operation, args) {
    this.args = args;
    if (paths.isJournalOnly && !this.isGuess) void this.replay;
    start.call(this, operation, args);
    if (paths.isJournalOnly) this.transaction.isExact = false;
    const { method, hasJournal } = this.transaction;
    if (!Witness.current || method === "Trail.note") return;
    const isDone = this.isProcedure && this.state === "finished";
    Witness.current.path = !isDone ? "journal" : hasJournal ? "procedure" : "saved locals";
  };
  return paths;
}
