// What each call on a ref or on the base does inside its transaction.
import type { Schema } from "../classes/schema.js";
import type { Range } from "./range.js";
import { ReknitError } from "../errors.js";
import type { Site } from "../journal/site.js";
import type { Refs } from "./ref.js";
import { detach } from "../drafts/detach.js";
import { type Address, nameOf } from "../values/handle.js";
import { currentFrame, type Frame, within } from "./frame.js";
import type { Operation } from "./run.js";

export function call(address: Address, schema: Schema, name: string): Operation {
  return (run, args) =>
    run.objects.withObject(address, (active) => {
      const draft = active.open(schema);
      run.methodCalls++;
      const method = draft.inherited(name, draft.facade) as (...args: unknown[]) => unknown;
      return method.apply(draft.facade, args);
    });
}

export function create(address: Address, schema: Schema): Operation {
  return (run, args) =>
    run.objects.withObject(address, (active) => {
      run.willWrite();
      if (active.exists) {
        const message = `${nameOf(address)} already exists. Use base.ref() for it, or another id.`;
        throw new ReknitError("ALREADY_EXISTS", message);
      }
      const outer = run.constructing;
      run.constructing = { address, prototype: schema.Class.prototype };
      try {
        active.create(schema, Reflect.construct(schema.Class, args));
      } finally {
        run.constructing = outer;
      }
    });
}

export function exists(address: Address): Operation {
  return (run) => run.objects.withObject(address, (active) => active.exists);
}

export function read(address: Address, schema: Schema): Operation {
  return (run) => run.objects.withObject(address, (active) => detach(active.open(schema).facade));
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
  const start = async (): Promise<unknown> => action();
  return (run) => run.replay?.step(bodySite, [], start) ?? within({ ...run.frame }, start);
}

/** A transaction inside another is only a stretch of it, which may be read-only. */
export function nested(action: () => unknown, readOnly: boolean): Operation {
  const outer = currentFrame() as Frame;
  // The function belongs to this run, so the call cannot be replayed in another.
  outer.recording?.spoilAll();
  return (run) => {
    run.hasReadOnlyScope ||= readOnly;
    return within({ run, recording: undefined, readOnly: outer.readOnly || readOnly }, action);
  };
}
