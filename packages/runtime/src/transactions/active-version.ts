import type { Schema } from "../classes/schema.js";
import { Graph } from "../drafts/graph.js";
import type { RootDraft } from "../drafts/instance-draft.js";
import { upgrade } from "../drafts/upgrade.js";
import { type Touch, touchesOf } from "../drafts/touches.js";
import { ReknitError } from "../errors.js";
import { type EntryChange, entryChanges, type Index } from "../indexes/entries.js";
import { empty } from "../values/appended.js";
import { formOfRoot } from "../values/form.js";
import { nameOf } from "../values/handle.js";
import { RELEASE, releaseOf, withoutDeleted } from "../values/release.js";
import type { Table } from "../values/table.js";
import type { Slot, Update } from "./keeper.js";
import type { Run } from "./run.js";
import type { Version } from "./version.js";

/** A run's own version of one object: its base version, and drafts of what the run did to it. */
export class ActiveVersion {
  schema: Schema | undefined = undefined;
  /** What it does to the indexes, as of the last `seal`. */
  entries: readonly EntryChange[] = empty;
  /** The drafts over the base version. Their reads still count after the object is deleted. */
  #derived: Graph | undefined;
  /** What took the object's place: a new one, or `null` after a deletion. */
  #replacement: Graph | null | undefined;
  #sealed: Table | undefined;
  #moreEntries: ((root: Table) => EntryChange[]) | undefined;
  /** Most runs call just one method on an object, and so need no set. */
  #method: string | undefined | null = null;
  #otherMethods: Set<string | undefined> | undefined;

  constructor(
    private readonly run: Run,
    readonly slot: Slot,
    public base: Version,
  ) {}

  get key(): Slot {
    return this.slot;
  }

  get exists(): boolean {
    return this.#replacement === undefined
      ? this.base.root !== undefined
      : this.#replacement !== null;
  }

  get isReplaced(): boolean {
    return this.#replacement !== undefined;
  }

  /** If the run has opened or created the object, and has not deleted it. */
  get draft(): RootDraft | undefined {
    return (this.#replacement === undefined ? this.#derived : this.#replacement)?.root;
  }

  /** As of the last `seal`. */
  get isChanged(): boolean {
    return this.#sealed !== this.base.root;
  }

  get growth(): number {
    return (this.#sealed?.weight ?? 0) - (this.base.root?.weight ?? 0);
  }

  /** The methods that were called on it. `undefined` stands for any other way to look at it. */
  get methods(): (string | undefined)[] {
    return this.#method === null ? [] : [this.#method, ...(this.#otherMethods ?? [])];
  }

  /** `method` is what will be called on it, if it is opened for that. */
  open(schema: Schema | undefined, method?: string): RootDraft {
    this.schema ??= schema;
    if (this.#method === null) this.#method = method;
    else if (this.#method !== method) (this.#otherMethods ??= new Set()).add(method);
    const { root } = this.base;
    if (this.#replacement) return this.#replacement.root;
    if (!root || this.#replacement === null) throw this.#notFound();
    if (this.#derived) return this.#derived.root;
    const graph = (this.#derived = this.#graphOver(root, schema));
    if (schema && this.#hasRelease(schema)) {
      const former = this.run.transaction.home.refs.formerReleaseOf(schema.name);
      graph.opening(undefined, () => upgrade(graph.root, schema, former));
    }
    return graph.root;
  }

  /** Makes the object anew, with the attributes of a sealed instance. */
  create(schema: Schema | undefined, attributes: Table): void {
    this.run.access.willWrite();
    this.schema ??= schema;
    const isStamped = schema && this.#hasRelease(schema);
    const root = isStamped ? attributes.with(RELEASE, releaseOf(schema)) : attributes;
    this.#replacement = this.#graphOver(root, schema);
  }

  delete(): void {
    this.run.access.willWrite();
    if (!this.exists) throw this.#notFound();
    this.#replacement = null;
  }

  /** Forgets what the run has read and written of it. */
  revert(): void {
    this.#derived = undefined;
  }

  /** For building or dropping an index. `make` is given the state to commit. */
  addEntries(make: (root: Table) => EntryChange[]): void {
    this.#moreEntries = make;
  }

  /** The paths that were read and are different in `latest`. */
  findStale({ root }: Version): string[] {
    if (root === this.base.root) return empty;
    return root && this.base.root ? (this.#derived?.findStale(root) ?? empty) : ["*"];
  }

  touches(): Touch[] {
    return this.#derived ? touchesOf(this.#derived) : [];
  }

  rebase(latest: Version): void {
    this.base = latest;
    if (latest.root) this.#derived?.rebase(latest.root);
  }

  /** Works out the state to commit. Throws if it cannot be stored. */
  seal(indexes: readonly Index[]): void {
    const graph = this.#replacement === undefined ? this.#derived : this.#replacement;
    const { root } = this.base;
    const sealed = (this.#sealed = graph === undefined ? root : graph?.seal());
    this.entries =
      sealed === root ? empty : entryChanges(indexes, this.slot.address.id, root, sealed);
    if (sealed && this.#moreEntries) this.entries = [...this.entries, ...this.#moreEntries(sealed)];
  }

  update(writes: boolean): Update {
    const { slot, base: before } = this;
    const entries = writes ? this.entries : empty;
    if (!writes || !this.isChanged) return { slot, before, after: before, entries };
    let root = this.#sealed;
    if (this.run.transaction.keeper.isDurable && root && before.root && this.schema) {
      root = withoutDeleted(before.root, root, this.schema);
    }
    return { slot, before, after: before.next(root, !!this.#replacement), entries };
  }

  #hasRelease({ name }: Schema): boolean {
    const { keeper, refs } = this.run.transaction.home;
    return keeper.isDurable || refs.formerReleaseOf(name) !== undefined;
  }

  #graphOver(root: Table, schema: Schema | undefined): Graph {
    return new Graph(this.run.access, this.slot.address, root, formOfRoot(schema));
  }

  #notFound(): ReknitError {
    const name = nameOf(this.slot.address);
    return new ReknitError(
      "NOT_FOUND",
      `${name} does not exist. Create it first, or check the id.`,
    );
  }
}
