import { type ObjectBase, open } from "reknit";
import { postgres } from "reknit/postgres";
import { sqlite } from "reknit/sqlite";
import type { Contender, Place, Queue, Subject } from "../workload.js";

type Start = (base: ObjectBase, context: Context) => Promise<Subject | Queue>;

interface Context {
  readonly place: Place;
  /** A base to check the end state with. On a database it is a new one, with an empty cache. */
  reopen(): Promise<ObjectBase>;
}

export function reknit(start: Start, onConflict: "reconcile" | "restart" = "reconcile"): Contender {
  return {
    name: onConflict === "reconcile" ? "Reknit" : "Reknit, restarting",
    isCompiled: true,
    async start(place) {
      const store = storeAt(place);
      const base = await open({ store, onConflict });
      const reopen = async () => (store ? open({ store }) : base);
      return start(base, { place, reopen });
    },
  };
}

export function storeAt({ engine, location, schema }: Omit<Place, "isFirst">) {
  if (engine === "memory") return undefined;
  return engine === "sqlite" ? sqlite(location) : postgres(location, { schema });
}
