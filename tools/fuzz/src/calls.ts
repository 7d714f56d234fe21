// What a program's transactions do, on an object base or on the serial model of one.
import type { Call, Invocation } from "./program.js";
import { show, Witness } from "./witness.js";

export type Subject = new (a: number) => object;
export type Handle = Record<string, ((...args: unknown[]) => Promise<unknown>) | undefined>;

/** The part of `ObjectBase` that programs use. */
export interface Base {
  ref(Class: Subject, id: string): Handle;
  create(Class: Subject, id: string, a: number): Promise<Handle>;
  exists(ref: Handle): Promise<boolean>;
  read(ref: Handle): Promise<object>;
  delete(ref: Handle): Promise<void>;
  list(Class: Subject, options?: { after?: string; limit?: number }): Promise<Handle[]>;
  transaction<T>(action: () => Promise<T>, options?: { readOnly?: boolean }): Promise<T>;
}

export async function populate(base: Base, Class: Subject): Promise<void> {
  await base.create(Class, "a", 1);
  await base.create(Class, "b", 4);
}

export async function stateOf(base: Base, Class: Subject): Promise<string> {
  const objects = [];
  for (const ref of await base.list(Class)) {
    objects.push([ref, await base.read(ref), await ref.reveal?.()]);
  }
  return show(objects);
}

export function witnessOf({ kind, method }: Call, gate: () => Promise<void>): Witness {
  return new Witness(kind === "method" ? method : "begin", gate);
}

export async function perform(call: Call, base: Base, Class: Subject): Promise<unknown> {
  const ref = (id: string): Handle => base.ref(Class, id);
  const invoke = async ({ id, method, x, y, other }: Invocation): Promise<unknown[]> =>
    (await ref(id)[method]?.(x, y, { n: x, list: [y] }, ref(other), base)) as unknown[];
  if (call.kind === "method") return invoke(call);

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
  const action = async (): Promise<unknown> => {
    await ref("a").begin?.();
    return script();
  };
  return base.transaction(action, { readOnly: call.kind === "snapshot" });
}
