// A built Reknit, the real one or a broken copy.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as compiler from "../../../packages/compiler/src/index.js";
import type * as runtime from "../../../packages/runtime/src/index.js";
import type * as sqlite from "../../../packages/sqlite/src/index.js";
import { watchGarbage } from "./garbage.js";
import { type Paths, watchPaths } from "./paths.js";
import { names, refReaders } from "./shape.js";
import { descending, gateway, Money, standby } from "./world/index.js";

export const root = join(import.meta.dirname, "../../..");

export interface Product {
  readonly compiler: typeof compiler;
  readonly runtime: typeof runtime;
  readonly sqlite: typeof sqlite;
  readonly emitted: unknown;
  /** What was wrong with the nodes that recent commits stored. */
  readonly garbage: string[];
  readonly paths: Paths;
}

/** What every base is opened with. */
export const services = { gateway, standby, descending };
for (const [name, service] of Object.entries(services)) names.set(service, name);

export async function loadProduct(dist = join(root, "dist")): Promise<Product> {
  const load = (path: string) => import(pathToFileURL(join(dist, path)).href);
  // A broken copy would otherwise leave the work to the copy that was loaded before it.
  Reflect.deleteProperty(globalThis, Symbol.for("reknit.runtime"));
  const product: Product = {
    compiler: await load("compiler/src/index.js"),
    runtime: await load("runtime/src/index.js"),
    sqlite: await load("sqlite/src/index.js"),
    emitted: await load("runtime/src/emitted.js"),
    garbage: await watchGarbage(load),
    paths: await watchPaths(load),
  };
  const { idOf, isRef, storable } = product.runtime;
  storable(Money, { name: "Money" });
  refReaders.add((value) => (isRef(value) ? idOf(value) : undefined));
  return product;
}
