// What each call on a ref or on the base does inside its transaction.
import type { Schema } from "../classes/schema.js";
import type { Range } from "./range.js";
import { ReknitError } from "../errors.js";
import { causes } from "../journal/causes.js";
import type { Site } from "../journal/site.js";
import type { Refs } from "./ref.js";
import { detachFully } from "../drafts/detach.js";
import { sealInstance } from "../drafts/sealer.js";
import type { Table } from "../values/table.js";
import { type Address, nameOf } from "../values/handle.js";
import { currentFrame, type Frame } from "./frame.js";
import type { Operation, Run } from "./run.js";
import { awaitBody } from "./stack.js";

export function create(address: Address, schema: Schema): Operation {
  return add(address, schema, (run, args) => {
    const outer = run.constructing;
    run.constructing = { address, prototype: schema.Class.prototype };
    try {
      return sealInstance(address, Reflect.construct(schema.Class, args), schema);
    } finally {
      run.constructing = outer;
    }
  });
}

/** Copies the instance at once, so that what its owner does to it later has no effect. */
export function insert(address: Address, schema: Schema, instance: object): Operation {
  const attributes = sealInstance(address, instance, schema);
  return add(address, schema, () => attributes);
}

function add(
  address: Address,
  schema: Schema,
  make: (run: Run, args: unknown[]) => Table,
): Operation {
  return (run, args) =>
    run.objects.withObject(address, (active) => {
      run.access.willWrite();
      if (active.exists) {
        const message = `${nameOf(address)} already exists. Use base.ref() for it, or another id.`;
        throw new ReknitError("ALREADY_EXISTS", message);
      }
      active.create(schema, make(run, args));
    });
}

export function exists(address: Address): Operation {
  return (run) => run.objects.withObject(address, (active) => active.exists);
}

export function read(address: Address, schema: Schema): Operation {
  return (run) =>
    run.objects.withObject(address, (active) => detachFully(active.open(schema).facade));
}

/** Gives a copy of what `selector` makes of an object, which it may only read. */
export function select(
  address: Address,
  schema: Schema,
  selector: (object: object) => unknown,
): Operation {
  // The function belongs to this run, so the call cannot be replayed in another.
  currentFrame()?.recording?.invalidateAll(causes.ownFunction);
  return (run) =>
    run.objects.withObject(address, (active) => {
      const { facade } = active.open(schema);
      const result = run.within(run.scope(true), () => selector(facade));
      return result instanceof Promise ? result.then(detachFully) : detachFully(result);
    });
}

export function remove(address: Address): Operation {
  return (run) => run.objects.withObject(address, (active) => active.delete());
}

export function list(range: Range, refs: Refs): Operation {
  return async (run) => (await run.objects.list(range)).map((id) => refs.at(range.type, id));
}

const bodySite: Site = {
  file: "",
  line: 0,
  text: "the function given to transaction()",
  awaited: true,
};

/** The function is not compiled, so it is one outside call, whose calls on refs can be replayed. */
export function body(action: () => unknown): Operation {
  const start = (): Promise<unknown> => awaitBody(action);
  return (run) =>
    run.replay?.step(bodySite, [], start, { uncompiled: action }) ??
    run.within(run.scope(run.frame.readOnly), start);
}

/** A transaction inside another is only a stretch of it, which may be read-only. */
export function nested(action: () => unknown, readOnly: boolean): Operation {
  const outer = currentFrame() as Frame;
  // The function belongs to this run, so the call cannot be replayed in another.
  outer.recording?.invalidateAll(causes.ownFunction);
  return (run) => run.within(run.scope(outer.readOnly || readOnly), action);
}
