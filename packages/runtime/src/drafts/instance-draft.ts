import { twinOf, writtenOf } from "../classes/compiled.js";
import { HIDDEN } from "../classes/schema.js";
import { chainOf } from "../classes/table.js";
import type { Form } from "../values/form.js";
import type { Address } from "../values/handle.js";
import type { Property } from "../values/properties.js";
import { ABSENT } from "../values/stored.js";
import type { Table } from "../values/table.js";
import type { Graph } from "./graph.js";
import { checkMissing } from "./missing-fields.js";
import { ObjectDraft } from "./object-draft.js";

/** The draft of an instance of a class. */
export class InstanceDraft extends ObjectDraft {
  private arrows: Map<Property, unknown> | undefined;

  override get ancestor(): object | null {
    return this.form.schema?.draftPrototype ?? this.form.prototype;
  }

  override keyOf(property: Property): Property {
    if (typeof property === "string") return property;
    return this.form.schema?.hidden.get(property) ?? property;
  }

  override inherited(property: Property, receiver: unknown): unknown {
    const factory = this.form.schema?.arrows.get(property);
    if (!factory) return this.checked(property, super.inherited(property, receiver));
    this.arrows ??= new Map();
    if (!this.arrows.has(property)) this.arrows.set(property, factory.call(this.facade));
    return this.arrows.get(property);
  }

  /** The twin of the method that `get` would give, if that is what it would give. */
  twinAt(property: Property): unknown {
    if (this.owner.tracer !== undefined) return undefined;
    const cell =
      typeof property === "string" ? this.cells.named(property) : this.cells.get(property);
    return cell?.method !== undefined && !cell.isWritten ? cell.method : this.findTwin(property);
  }

  private findTwin(property: Property): unknown {
    const cell = this.cell(this.keyOf(property));
    if (this.read(cell) !== ABSENT || this.isAccessor(property)) return undefined;
    const method = this.inherited(property, this.facade) as object;
    return (cell.method = twinOf(method) ?? (writtenOf(method) && method));
  }

  override isAccessor(property: Property): boolean {
    const { schema, prototype } = this.form;
    const member = schema
      ? schema.members.get(property)
      : chainOf(prototype)
          .map((holder) => Object.getOwnPropertyDescriptor(holder, property))
          .find(Boolean);
    return member ? !("value" in member) : super.isAccessor(property);
  }

  override properties(): Property[] {
    return super.properties().filter((key) => typeof key !== "string" || !key.startsWith(HIDDEN));
  }

  private checked(property: Property, value: unknown): unknown {
    const { schema } = this.form;
    if (value !== undefined || !schema) return value;
    const key = this.keyOf(property);
    if (schema.required.has(key) && !schema.members.has(key)) checkMissing(this, schema, key);
    return undefined;
  }
}

/** The draft of a versioned object: `this` in its methods. */
export class RootDraft extends InstanceDraft {
  constructor(
    graph: Graph,
    base: Table,
    form: Form,
    override readonly address: Address,
  ) {
    super(graph, base, form, undefined);
  }
}
