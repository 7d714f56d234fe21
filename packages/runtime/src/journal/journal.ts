import { getHeapStatistics } from "node:v8";
import { KeyedList } from "../values/keyed-list.js";
import { isObject } from "../values/stored.js";
import type { Capture } from "./capture.js";
import type { Replay } from "./replay.js";
import { describeSite, type Site } from "./site.js";
import type { Step } from "./step.js";

/** One journal's bytes. Past them, steps are still run, but not kept. */
const BUDGET = getHeapStatistics().heap_size_limit / 8;
/** Copying data takes time too, which only a call that is awaited is sure to repay. */
const COPY_BUDGET = Math.min(BUDGET, 32 * 2 ** 20);
/**
 * After this many stale surprises at a site, only its simplest steps are kept. One that was already
 * made again gets more credit: it saw the newer state, and dropping it means a third call.
 */
const PATIENCE = { firstRun: 4, laterRun: 16 };

/** The steps of all of a transaction's runs. */
export class Journal {
  /** The sites of the steps that reconciliations made anew, and the number that they kept. */
  readonly remade: Site[] = [];
  reused = 0;
  spent = 0;
  /** The number of promises that have settled. */
  settled = 0;
  visits = 0;
  latest: Replay | undefined = undefined;
  readonly #tapes = new KeyedList<Tape>();

  tape(site: Site): Tape {
    return this.#tapes.get(site) ?? this.#tapes.add(new Tape(site, this));
  }

  /** The outside calls that have not answered, for a timeout's message. */
  awaited(): string | undefined {
    const sites = this.#tapes.items
      .filter(({ key, steps }) => key.file && steps.some(({ outcome }) => outcome === "pending"))
      .map(({ key }) => describeSite(key));
    return sites.length > 0 ? `the outside call ${sites.slice(0, 3).join(" and ")}` : undefined;
  }
}

interface Shelf {
  readonly steps: Step[];
  /** Where the last match was. The next one is most likely right after it. */
  cursor: number;
}

/** The steps of one site. They are found by their inputs: a rival may shift a loop's iterations. */
export class Tape {
  readonly steps: Step[] = [];
  /** How often one of its steps was handed out and then proved stale. */
  surprises = 0;
  isAsync = false;
  #spent = 0;
  #copied = 0;
  #run = 0;
  /** A short tape is one shelf, which is simply searched. A long one has a shelf for each label. */
  #shelves: Shelf | Map<number, Shelf> | undefined;
  #misses = 0;

  constructor(
    readonly key: Site,
    private readonly journal: Journal,
  ) {}

  /** Whether another step fits. A site gets half of what is left, so none can starve the next. */
  get hasRoom(): boolean {
    return this.#spent < BUDGET - this.journal.spent;
  }

  /** The bytes that a step may spend on copies and traces. */
  get allowance(): number {
    const share = (BUDGET - this.journal.spent - this.#spent) / 2;
    return this.isAsync ? share : Math.min(share, COPY_BUDGET - this.#copied);
  }

  charge(record: number, copies: number): void {
    this.#copied += copies;
    this.#spent += record + copies;
    this.journal.spent += record + copies;
  }

  /** The first result that `test` gives for a step of an earlier run that may have these inputs. */
  find<T>(
    run: number,
    inputs: readonly unknown[],
    capture: Capture | undefined,
    test: (step: Step) => T | undefined,
  ): T | undefined {
    if (this.#run !== run) this.#shelve(run);
    const shelves = this.#shelves;
    const shelf = shelves instanceof Map ? shelves.get(this.#label(inputs, capture)) : shelves;
    if (!shelf) return undefined;
    // Steps that differ only in what they read share a shelf. Searching it must not go quadratic.
    const { steps, cursor } = shelf;
    const probes = Math.min(steps.length, this.#misses > 1_000_000 ? 8 : Infinity);
    for (let probe = 0; probe < probes; probe++, this.#misses++) {
      const at = (cursor + probe) % steps.length;
      const step = steps[at] as Step;
      const isFree = step.run !== run && !step.isSpoiled;
      const patience = step.isFromFirstRun ? PATIENCE.firstRun : PATIENCE.laterRun;
      const result = isFree && (!step.detail || this.surprises < patience) ? test(step) : undefined;
      if (result === undefined) continue;
      shelf.cursor = at + 1;
      return result;
    }
    return undefined;
  }

  #shelve(run: number): void {
    this.#run = run;
    this.#misses = 0;
    // A run that starts over must choose as the last one did, or it meets new surprises.
    this.steps.sort((a, b) => b.run - a.run || a.visit - b.visit);
    if (this.steps.length <= 64) {
      this.#shelves = { steps: this.steps.slice(), cursor: 0 };
      return;
    }
    const shelves = (this.#shelves = new Map<number, Shelf>());
    for (const step of this.steps) {
      const label = this.#label(step.inputs, step.detail?.before);
      const shelf = shelves.get(label);
      if (shelf) shelf.steps.push(step);
      else shelves.set(label, { steps: [step], cursor: 0 });
    }
  }

  /** A hash of the first primitives in some inputs. */
  #label(inputs: readonly unknown[], capture: Capture | undefined): number {
    let hash = 0;
    const values = [...inputs];
    for (let at = 0; at < values.length && at < 64; at++) {
      const value = values[at];
      if (isObject(value)) values.push(...(capture?.contents.get(value)?.slice(0, 32) ?? []));
      else hash = mix(hash, String(value));
    }
    return hash & 0x3ffff;
  }
}

function mix(hash: number, text: string): number {
  const stride = 1 + (text.length >>> 6);
  for (let at = text.length - 1; at >= 0; at -= stride)
    hash = (hash * 31 + text.charCodeAt(at)) | 0;
  return hash;
}
