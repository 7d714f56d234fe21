// What a program's transactions do, on an object base or on the serial model of one.
import type { Call, Invocation } from "./program.js";
import { type Secretive, show } from "./shape.js";
import { Witness } from "./witness.js";
import { OrderDto } from "./world/index.js";
import { noteFromQueue } from "./world/queues.js";

export type Subject = (new (a: number) => object) & { open?(a: number): object };
export type Handle = Record<string, ((...args: unknown[]) => Promise<unknown>) | undefined>;

/** The part of `ObjectBase` that programs use. */
export interface Base {
  ref(Class: Subject, id: string): Handle;
  create(Class: Subject, id: string, a: number): Promise<Handle>;
  exists(ref: Handle): Promise<boolean>;
  insert(id: string, instance: object): Promise<Handle>;
  read(ref: Handle, select?: (object: Secretive) => unknown): Promise<unknown>;
  delete(ref: Handle): Promise<void>;
  list(Class: Subject, options?: { after?: string; limit?: number }): Promise<Handle[]>;
  transaction<T>(action: () => Promise<T>, options?: { readOnly?: boolean }): Promise<T>;
}

export async function populate(base: Base, Class: Subject): Promise<void> {
  for (const [id, a] of Object.entries({ a: 1, b: 4 })) {
    await (Class.open ? base.insert(id, Class.open(a)) : base.create(Class, id, a));
  }
}

export async function stateOf(base: Base, Class: Subject): Promise<string> {
  const objects = [];
  for (const ref of await base.list(Class)) {
    objects.push([ref, await base.read(ref, (object) => [object, object.reveal?.()])]);
  }
  return show(objects);
}

export async function perform(call: Call, base: Base, Class: Subject): Promise<unknown> {
  const ref = (id: string): Handle => base.ref(Class, id);
  const invoke = async ({ id, method, x, y, other }: Invocation): Promise<unknown[]> => {
    const args = [x, y, { n: x, list: [y] }, ref(other), base, call.me, new OrderDto()];
    return (await ref(id)[method]?.(...args)) as unknown[];
  };
  if (call.kind === "method") return invoke(call);
  if (call.kind === "outsider") return noteFromQueue(call.x);

  const wait = async (): Promise<void> => Witness.current?.gate();
  const scripts = {
    async sequence() {
      const [n] = await invoke(call);
      await wait();
      return invoke({ ...call, id: call.other, x: Number(n) & 3 });
    },
    async forgiving() {
      const result = await invoke(call).catch(() => "failed");
      await wait();
      return [result, await base.read(ref(call.id))];
    },
    async census() {
      const { length } = await base.list(Class);
      await wait();
      if (await base.exists(ref("c"))) await base.delete(ref("c"));
      else await base.create(Class, "c", length);
      return invoke({ ...call, x: length });
    },
    async snapshot() {
      const before = await base.read(ref(call.id));
      await wait();
      return [before, await stateOf(base, Class)];
    },
  };
  const script: () => Promise<unknown> = scripts[call.kind];
  return base.transaction(script, { readOnly: call.kind === "snapshot" });
}
