import { teachStructuredClone } from "./drafts/structured-clone.js";
import { DurableKeeper } from "./durable/durable-keeper.js";
import { Monitor } from "./monitor/monitor.js";
import { ObjectBase } from "./object-base.js";
import { type OpenOptions, positive, refuseUnknown } from "./options.js";
import { Indexer } from "./queries/indexer.js";
import { ResidentKeeper } from "./resident/resident-keeper.js";
import { Coordinator } from "./transactions/coordinator.js";
import { within } from "./transactions/frame.js";
import { Names } from "./values/names.js";

const CONNECT_TIME = 10_000;

/** Opens an object base: in memory, or on the database that `store` names. */
export async function open(options: OpenOptions = {}): Promise<ObjectBase> {
  const known = [
    "store",
    "services",
    "onConflict",
    "timeout",
    "keyRetention",
    "cacheSize",
    "record",
  ];
  refuseUnknown(options, known, "open()");
  const { store, onConflict = "reconcile", record } = options;
  const timeout = positive("timeout", options.timeout, 60_000);
  const keyRetention = positive("keyRetention", options.keyRetention, 86_400_000);
  const cacheSize = positive("cacheSize", options.cacheSize, 64 * 2 ** 20);
  if (onConflict !== "reconcile" && onConflict !== "restart") {
    throw new TypeError(`onConflict is ${String(onConflict)}. Give "reconcile" or "restart".`);
  }
  if (store !== undefined && typeof store?.connect !== "function") {
    throw new TypeError("store is not a store. Give the result of sqlite() or postgres().");
  }

  const names = new Names(options.services ?? {});

  teachStructuredClone();
  const connection = await within(undefined, () => store?.connect(Date.now() + CONNECT_TIME));
  const monitor = new Monitor(record);
  const report = (error: Error): void => monitor.report(error);
  const makeParts = (home: Coordinator) => ({
    keeper: connection
      ? new DurableKeeper(connection, home, cacheSize, report)
      : new ResidentKeeper(home),
    indexer: new Indexer(home, monitor),
  });
  const reconciles = onConflict === "reconcile";
  const home = new Coordinator(makeParts, monitor, reconciles, timeout);
  names.serve(home);
  return new ObjectBase(home, monitor, keyRetention);
}
