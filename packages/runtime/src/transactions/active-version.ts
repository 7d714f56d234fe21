import type { Schema } from "../classes/schema.js";
import { STAMP, stampOf, upgrade } from "../drafts/upgrade.js";
import { RootDraft } from "../drafts/root-draft.js";
import { ReknitError } from "../errors.js";
import { nameOf } from "../values/handle.js";
import { Sealer } from "../drafts/sealer.js";
import { Table } from "../values/table.js";
import type { Slot, Update } from "./keeper.js";
import type { Run } from "./run.js";
import type { Version } from "./version.js";

const empty = Table.from("object", []);

/** A run's own version of one object: its base version, and a draft of what the run did to it. */
export class ActiveVersion {
  /** The draft over the base version. Its reads still count after the object is deleted. */
  #derived: RootDraft | undefined;
  /** What took the object's place: a new one, or `null` after a deletion. */
  #replacement: RootDraft | null | undefined;
  #sealed: Table | undefined;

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

  /** As of the last `seal`. */
  get isChanged(): boolean {
    return this.#sealed !== this.base.root;
  }

  get growth(): number {
    return (this.#sealed?.weight ?? 0) - (this.base.root?.weight ?? 0);
  }

  open(schema: Schema | undefined): RootDraft {
    const { root } = this.base;
    if (this.#replacement) return this.#replacement;
    if (!root || this.#replacement === null) throw this.#notFound();
    if (this.#derived) return this.#derived;
    const draft = (this.#derived = new RootDraft(this.run, root, this.slot.address, schema));
    if (schema && this.run.transaction.keeper.isDurable)
      this.run.upgrading(() => upgrade(draft, schema));
    return draft;
  }

  /** Makes the object anew, with the attributes of a freshly constructed instance. */
  create(schema: Schema | undefined, instance: object): void {
    this.run.willWrite();
    const draft = new RootDraft(this.run, empty, this.slot.address, schema);
    if (schema && this.run.transaction.keeper.isDurable)
      draft.change("set", STAMP, stampOf(schema));
    for (const key of schema?.hidden.keys() ?? []) {
      if (!schema?.arrows.has(key)) Reflect.set(draft.facade, key, Reflect.get(instance, key));
    }
    for (const key of Reflect.ownKeys(instance)) {
      const property = Object.getOwnPropertyDescriptor(instance, key) ?? {};
      const isAttribute =
        property.enumerable || (typeof key === "symbol" && schema?.hidden.has(key));
      if (!isAttribute || schema?.arrows.has(key)) continue;
      Object.defineProperty(draft.facade, key, { ...property, configurable: true });
    }
    this.#replacement = draft;
  }

  delete(): void {
    this.run.willWrite();
    if (!this.exists) throw this.#notFound();
    this.#replacement = null;
  }

  /** Adds to the conflict set the paths that were read and are different in `latest`. */
  findStale(latest: Version, stale: string[]): void {
    if (latest.root && this.base.root) this.#derived?.findStale(latest.root, "", stale);
    else if (latest.root !== this.base.root) stale.push("*");
  }

  rebase(latest: Version): void {
    this.base = latest;
    if (latest.root) this.#derived?.rebase(latest.root);
  }

  /** Works out the state to commit. Throws if it cannot be stored. */
  seal(): void {
    const draft = this.#replacement === undefined ? this.#derived : this.#replacement;
    if (draft) {
      const sealer = new Sealer(this.slot.address);
      sealer.check((this.#sealed = draft.seal(sealer) as Table));
    } else this.#sealed = draft === null ? undefined : this.base.root;
  }

  update(writes: boolean): Update {
    const { slot, base: before } = this;
    const after =
      writes && this.isChanged ? before.next(this.#sealed, !!this.#replacement) : before;
    return { slot, before, after };
  }

  #notFound(): ReknitError {
    const name = nameOf(this.slot.address);
    return new ReknitError(
      "NOT_FOUND",
      `${name} does not exist. Create it first, or check the id.`,
    );
  }
}
