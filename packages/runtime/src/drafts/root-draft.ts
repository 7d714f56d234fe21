import { HIDDEN, type Schema } from "../classes/schema.js";
import type { Address } from "../values/handle.js";
import type { Table } from "../values/table.js";
import type { Owner } from "./draft.js";
import { ObjectDraft } from "./object-draft.js";

/** The draft of a versioned object: `this` in its methods. */
export class RootDraft extends ObjectDraft {
  private arrows: Map<string | symbol, unknown> | undefined;

  constructor(
    owner: Owner,
    base: Table,
    override readonly address: Address,
    /** Absent on the objects that the runtime keeps for itself. */
    readonly schema: Schema | undefined,
  ) {
    super(owner, base);
  }

  override get prototype(): object {
    return this.schema?.Class.prototype ?? Object.prototype;
  }

  override keyOf(property: string | symbol): string | undefined {
    return typeof property === "string" ? property : this.schema?.hidden.get(property);
  }

  override inherited(property: string | symbol, receiver: unknown): unknown {
    const factory = this.schema?.arrows.get(property);
    if (!factory) return Reflect.get(this.schema?.draftPrototype ?? {}, property, receiver);
    this.arrows ??= new Map();
    if (!this.arrows.has(property)) this.arrows.set(property, factory.call(this.facade));
    return this.arrows.get(property);
  }

  override isAccessor(property: string | symbol): boolean {
    const member = this.schema?.members.get(property);
    return member ? !("value" in member) : super.isAccessor(property);
  }

  override properties(): string[] {
    return super.properties().filter((key) => !key.startsWith(HIDDEN));
  }
}
