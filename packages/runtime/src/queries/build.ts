// Gives an index the entries of the objects that are older than it, a page to a transaction. Writers
// keep it up to date from the moment that it is defined, so they need not wait. Each page also
// records how far the build has come, so any process can go on with it, after a crash too.
import type { Schema } from "../classes/schema.js";
import { ReknitError } from "../errors.js";
import { type Definition, DEFINITIONS } from "../indexes/definitions.js";
import {
  describeIndex,
  type Index,
  keysIn,
  liveEntry,
  orThrow,
  storedEntry,
} from "../indexes/entries.js";
import { hasMissingKey } from "../indexes/keys.js";
import type { ActiveVersion } from "../transactions/active-version.js";
import type { Coordinator } from "../transactions/coordinator.js";
import { type Range, rangeOf } from "../transactions/range.js";
import type { Run } from "../transactions/run.js";
import { describeHolders } from "../transactions/uniqueness.js";
import { parseRelease, RELEASE } from "../values/release.js";
import { ABSENT } from "../values/stored.js";
import type { Table } from "../values/table.js";
import { activeOf, madeRecordIn, recordIn } from "./records.js";

/** The type of the objects that hold a `Progress`. */
export const BUILDS = "reknit:build";

export interface Progress {
  /** A unique index is checked for duplicates once it has all its entries. */
  stage: "filling" | "checking" | "ready";
  /** The last id that was filled in, or the last entry before which all are distinct. */
  after: string;
  objects: number;
}

const PAGE = { objects: 500, bytes: 8 * 2 ** 20, entries: 5000 };
/** How much more it dares to load than the last time. */
const GROWTH = 8;
const MOST_DUPLICATES = 20;

/** A new version of a class may migrate indexed values, so each has a build of its own. */
export function buildIdOf({ name }: Pick<Index, "name">, { version }: Schema): string {
  return `${name}@${version}`;
}

export class Build {
  /** How many objects to load at once, going by the sizes of the last ones. */
  #stride = GROWTH;
  #lastPage: { start: string; end: string; ids: Set<string>; isAtEnd: boolean } | undefined;

  constructor(
    private readonly home: Coordinator,
    private readonly schema: Schema,
    private readonly index: Index,
  ) {}

  /** Resolves to the last progress, or to nothing if the index was dropped meanwhile. */
  async finish(report: (progress: Progress) => void): Promise<Progress | undefined> {
    let progress = await this.#advance(undefined);
    while (progress && progress.stage !== "ready") {
      progress = await (progress.stage === "filling"
        ? this.#fill(progress)
        : this.#check(progress));
      if (progress) report(progress);
    }
    return progress;
  }

  /**
   * A listing is not validated, as that would hold up creations. So it may lack an object whose
   * deletion a rollback then undoes, and each page is listed once more after its commit.
   */
  async #fill(from: Progress): Promise<Progress | undefined> {
    const { type, isUnique } = this.index;
    const last = this.#lastPage?.end === from.after ? this.#lastPage : undefined;
    const after = (last?.start ?? from.after) || undefined;
    const limit = PAGE.objects + (last?.ids.size ?? 0);
    const listed = await this.#list({ type, prefix: "", after, limit });
    const ids = listed.filter((id) => !last?.ids.has(id));
    return this.#advance(from, async (progress, run) => {
      const page = await this.#load(run, ids);
      for (const active of page) if (active.exists) this.#addEntry(active);
      const isAtEnd = page.length === ids.length && listed.length < limit;
      const end = ids[page.length - 1] ?? from.after;
      this.#lastPage = { start: from.after, end, ids: new Set(ids.slice(0, page.length)), isAtEnd };
      progress.objects += page.length;
      progress.after = isAtEnd && last?.isAtEnd ? "" : end;
      if (isAtEnd && last?.isAtEnd) progress.stage = isUnique ? "checking" : "ready";
    });
  }

  /** As many as fill a page. Only loading an object shows its size. */
  async #load(run: Run, ids: readonly string[]): Promise<ActiveVersion[]> {
    const page: ActiveVersion[] = [];
    for (let room = PAGE.bytes; room > 0 && page.length < ids.length;) {
      const next = ids.slice(page.length, page.length + this.#stride);
      const loaded = await Promise.all(next.map((id) => activeOf(run, this.index.type, id)));
      const bytes = loaded.reduce((sum, { base }) => sum + (base.root?.weight ?? 0), 0);
      const fitting = Math.ceil((loaded.length * PAGE.bytes) / bytes);
      this.#stride = Math.min(fitting, this.#stride * GROWTH, PAGE.objects);
      page.push(...loaded);
      room -= bytes;
    }
    return page;
  }

  /** No commit can add a duplicate any more, so the pages need not come from one state. */
  async #check(from: Progress): Promise<Progress | undefined> {
    const all = rangeOf(this.index, [], PAGE.entries);
    const entries = await this.#list({ ...all, after: from.after });
    const duplicates = duplicatesAmong(entries);
    if (duplicates.length > 0) throw this.#notUnique(duplicates);
    return this.#advance(from, (progress) => {
      // The pages overlap by an entry, which may be the first of a pair.
      if (entries.length === PAGE.entries) progress.after = entries.at(-2) as string;
      else progress.stage = "ready";
    });
  }

  /** Takes a step, unless another process has taken it. Gives the progress after that. */
  #advance(
    from: Progress | undefined,
    step?: (progress: Progress, run: Run) => void | Promise<void>,
  ): Promise<Progress | undefined> {
    const { index, schema } = this;
    return this.home.chore(`${index.type}.index`, async (run) => {
      const [definitions, build] = await Promise.all([
        activeOf(run, DEFINITIONS.type, DEFINITIONS.id),
        activeOf(run, BUILDS, buildIdOf(index, schema)),
      ]);
      const definition = recordIn<Record<string, Definition>>(definitions)?.[index.name];
      if (!definition || definition.isDropped) return undefined;
      const progress = madeRecordIn<Progress>(build, { stage: "filling", after: "", objects: 0 });
      const isDue = progress.stage === from?.stage && progress.after === from.after;
      if (isDue) await step?.(progress, run);
      return { ...progress };
    });
  }

  /** An object is brought up to date with its class only if that changes its entry. */
  #addEntry(active: ActiveVersion): void {
    const { index, schema } = this;
    const { id } = active.slot.address;
    const root = active.base.root as Table;
    if (this.#mayUpgrade(root)) {
      const upgraded = orThrow(liveEntry(index, id, active.open(schema).facade));
      const stored = storedEntry(index, id, root);
      if (!(stored instanceof Error) && stored.text === upgraded.text) active.revert();
    }
    active.addEntries((sealed) => [
      { ...orThrow(storedEntry(index, id, sealed)), isAdded: true, isUnique: false },
    ]);
  }

  #mayUpgrade(root: Table): boolean {
    const { index, schema } = this;
    const release = root.get(RELEASE);
    if (release === ABSENT) return false;
    const { version } = parseRelease(release as string);
    const isNew = ([attribute = ""]: readonly string[]): boolean =>
      schema.initializers.has(attribute) && root.get(attribute) === ABSENT;
    return version < schema.version || (version === schema.version && index.paths.some(isNew));
  }

  async #list(range: Range): Promise<readonly string[]> {
    const { ranges } = await this.home.keeper.look([], [range], Date.now() + this.home.timeout);
    return ranges[0] as readonly string[];
  }

  #notUnique(duplicates: readonly string[][]): ReknitError {
    const some = duplicates.slice(0, MOST_DUPLICATES);
    const named = some.map((entries) => describeHolders(entries.slice(0, MOST_DUPLICATES)));
    return new ReknitError(
      "ALREADY_EXISTS",
      `Objects have the same values in ${describeIndex(this.index)}, which is to be unique: ` +
        `${named.join("; ")}. Change or delete all but one of each, and find() checks again.`,
    );
  }
}

function duplicatesAmong(entries: readonly string[]): string[][] {
  const byKeys = new Map<string, string[]>();
  for (const entry of entries) {
    if (!byKeys.get(keysIn(entry))?.push(entry)) byKeys.set(keysIn(entry), [entry]);
  }
  return [...byKeys].flatMap(([keys, all]) =>
    all.length > 1 && !hasMissingKey(keys) ? [all] : [],
  );
}
