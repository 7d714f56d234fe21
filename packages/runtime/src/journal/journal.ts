import { KeyedList } from "../values/keyed-list.js";
import { UndoLog } from "./data/undo-log.js";
import { Clock } from "./outside/clock.js";
import { Products } from "./outside/products.js";
import type { Replay } from "./replay.js";
import { describeSite, type Site } from "./site.js";
import { SiteLog } from "./site-log.js";
import type { Step } from "./step.js";

/** The steps of all of a transaction's runs. */
export class Journal {
  /** The sites of the steps that reconciliations made anew, and the number that they kept. */
  readonly remade: Site[] = [];
  reused = 0;
  /** The bytes that its steps take. */
  spent = 0;
  /** The number of answers and messages that have come from outside. */
  arrivals = 0;
  visits = 0;
  latest: Replay | undefined = undefined;
  /** By span, the call of its `end`, which is made when the transaction is over. */
  endings: Map<unknown, () => unknown> | undefined = undefined;
  readonly #logs = new KeyedList<SiteLog>();
  #clock: Clock | undefined;
  #products: Products | undefined;
  #undoLog: UndoLog | undefined;

  /** One that keeps no answers still undoes changes, and tells other callers' work apart. */
  constructor(readonly keepsAnswers = true) {}

  get logs(): readonly SiteLog[] {
    return this.#logs.items;
  }

  get clock(): Clock {
    return (this.#clock ??= new Clock());
  }

  get products(): Products {
    return (this.#products ??= new Products());
  }

  get hasProducts(): boolean {
    return this.#products !== undefined;
  }

  get undoLog(): UndoLog {
    return (this.#undoLog ??= new UndoLog());
  }

  get hasUndoLog(): boolean {
    return this.#undoLog !== undefined;
  }

  /** Whether each step was over when the method went on, so that a procedure can keep them. */
  get isSequential(): boolean {
    return this.logs.every(({ steps, unrecorded }) => unrecorded === 0 && steps.every(isOver));
  }

  /** Whether a value is an opaque object from an answer, so that each use of it is a step. */
  isTracked(value: unknown): boolean {
    return this.#products?.origins.has(value as object) ?? false;
  }

  logOf(site: Site): SiteLog {
    return this.#logs.get(site) ?? this.#logs.add(new SiteLog(site, this));
  }

  /** The outside calls that have not answered, for a timeout's message. */
  awaited(): string | undefined {
    const sites = this.logs
      .filter(({ key, steps }) => key.file && steps.some(({ outcome }) => outcome === "pending"))
      .map(({ key }) => describeSite(key));
    return sites.length > 0 ? `the outside call ${sites.slice(0, 3).join(" and ")}` : undefined;
  }
}

function isOver({ site, kind, outcome, isAsync, parent, detail }: Step): boolean {
  if (outcome === "pending" || (isAsync && (parent || !site.resumes))) return false;
  if (kind === "call" && detail?.before?.closures.size) return false;
  const ends = detail?.segments.map(({ end }) => end.kind) ?? [];
  return ends.every((end) => end === "promise" || end === "answer");
}
