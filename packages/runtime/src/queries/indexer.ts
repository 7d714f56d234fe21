// Sees to it that the indexes which a class declares are in the object base, and are built. That
// begins with the first write or `find` of the class.
import { randomBytes } from "node:crypto";
import type { DeclaredIndex } from "../classes/indexes.js";
import type { Schema } from "../classes/schema.js";
import { ReknitError } from "../errors.js";
import { type Definition, DEFINITIONS, isSameIndex } from "../indexes/definitions.js";
import { type Index, storedEntry } from "../indexes/entries.js";
import type { IndexEvent } from "../monitor/monitor.js";
import type { ActiveVersion } from "../transactions/active-version.js";
import type { Coordinator } from "../transactions/coordinator.js";
import type { Run } from "../transactions/run.js";
import type { IndexGate } from "../transactions/home.js";
import { Build, buildIdOf, BUILDS, type Progress } from "./build.js";
import { activeOf, madeRecordIn } from "./records.js";

export interface Audience {
  progressed(event: IndexEvent): void;
  report(error: Error): void;
}

export class Indexer implements IndexGate {
  readonly #defining = new Map<Schema, Promise<void>>();
  /** By the ids of builds: those under way, and how the others have ended. */
  readonly #building = new Map<string, Promise<void>>();
  readonly #outcomes = new Map<string, "ready" | "duplicates" | "faulty data">();
  readonly #alwaysWhole = new Set<Schema>();

  constructor(
    private readonly home: Coordinator,
    private readonly audience: Audience,
  ) {}

  /** The index, if this process has seen it built. */
  known(schema: Schema, declared: DeclaredIndex): Index | undefined {
    const index = this.home.keeper.definitions.find(schema.name, declared);
    return index && this.#outcomes.get(buildIdOf(index, schema)) === "ready" ? index : undefined;
  }

  /** Waits for as long as the build goes on. One that has failed is taken up again. */
  async ready(schema: Schema, declared: DeclaredIndex): Promise<Index> {
    for (;;) {
      const known = this.known(schema, declared);
      if (known) return known;
      const index = this.home.keeper.definitions.find(schema.name, declared);
      await (index ? this.#build(schema, index) : this.#define(schema));
    }
  }

  /** Whether every snapshot has all its entries: they are in memory, and older than its objects. */
  isAlwaysWhole(schema: Schema): boolean {
    return this.#alwaysWhole.has(schema);
  }

  /** A transaction has found it unbuilt after all, as it may after a restore. */
  doubt(schema: Schema, index: Index): void {
    this.#outcomes.delete(buildIdOf(index, schema));
  }

  /** A write waits until its class's indexes are defined. A unique key waits for its index's build. */
  obstacle(active: ActiveVersion): Promise<unknown> | undefined {
    const { schema } = active;
    if (!schema) return undefined;
    for (const declared of schema.indexes) {
      const index = this.home.keeper.definitions.find(schema.name, declared);
      if (!index) return this.#define(schema);
      const outcome = this.#outcomes.get(buildIdOf(index, schema));
      if (outcome === "ready" || outcome === "duplicates") continue;
      if (needsAllEntries(active, index)) {
        // Duplicates are found once the index is full, and can only be mended by writing them.
        return this.#build(schema, index).catch((e) => isDuplicate(e) || Promise.reject(e));
      }
      if (!outcome) void this.#build(schema, index);
    }
    return undefined;
  }

  #define(schema: Schema): Promise<void> {
    if (this.home.keeper.resident?.hasHad(schema.name) === false) this.#alwaysWhole.add(schema);
    const define = () => this.home.chore(`${schema.name}.index`, (run) => addMissing(run, schema));
    return shared(this.#defining, schema, define);
  }

  #build(schema: Schema, index: Index): Promise<void> {
    const id = buildIdOf(index, schema);
    const { type, attributes } = index;
    return shared(this.#building, id, async () => {
      try {
        const last = await new Build(this.home, schema, index).finish(({ stage, objects }) =>
          this.audience.progressed({ class: type, attributes, stage, objects }),
        );
        if (last) this.#outcomes.set(id, "ready");
      } catch (error) {
        if (!isAboutData(error)) throw error;
        if (!this.#outcomes.has(id)) this.audience.report(error as Error);
        this.#outcomes.set(id, isDuplicate(error) ? "duplicates" : "faulty data");
        throw error;
      }
    });
  }
}

/** The indexes of a class that has no objects yet are ready at once. */
async function addMissing(run: Run, schema: Schema): Promise<void> {
  const type = schema.name;
  const active = await activeOf(run, DEFINITIONS.type, DEFINITIONS.id);
  const all = madeRecordIn<Record<string, Definition>>(active, {});
  const own = Object.values(all).filter((one) => one.class === type && !one.isDropped);
  const missing = schema.indexes.filter((index) => !own.some((one) => isSameIndex(one, index)));
  if (missing.length === 0) return;
  const [first] = await run.objects.list({ type, prefix: "", after: undefined, limit: 1 });
  for (const { attributes, isUnique } of missing) {
    const name = `reknit:${randomBytes(6).toString("base64url")}`;
    all[name] = { class: type, attributes: [...attributes], isUnique };
    const progress: Progress = { stage: first ? "filling" : "ready", after: "", objects: 0 };
    madeRecordIn(await activeOf(run, BUILDS, buildIdOf({ name }, schema)), progress);
  }
}

/** Whether a write takes a unique key. One that mends a value which stops the build is let by. */
function needsAllEntries({ entries, base, slot }: ActiveVersion, index: Index): boolean {
  if (!entries.some((each) => each.index === index && each.isUnique && each.isAdded)) return false;
  return !(base.root && storedEntry(index, slot.address.id, base.root) instanceof Error);
}

function isDuplicate(error: unknown): boolean {
  return error instanceof ReknitError && error.code === "ALREADY_EXISTS";
}

/** Whether trying again would fail again, until someone changes an object or its class. */
function isAboutData(error: unknown): boolean {
  const passing = ["STORE_UNAVAILABLE", "COMMIT_UNKNOWN", "TIMEOUT", "CLOSED"];
  return !(error instanceof ReknitError && passing.includes(error.code));
}

/** Starts some work, unless it is under way. Nobody has to wait for it. */
function shared<K>(
  running: Map<K, Promise<void>>,
  key: K,
  start: () => Promise<void>,
): Promise<void> {
  let work = running.get(key);
  if (!work) {
    running.set(key, (work = start().finally(() => running.delete(key))));
    work.catch(() => {});
  }
  return work;
}
