import type { Schema } from "../classes/schema.js";
import { idIn, type Index } from "../indexes/entries.js";
import type { Refs } from "../transactions/ref.js";
import type { Operation, Run } from "../transactions/run.js";
import { never } from "../transactions/frame.js";
import { buildIdOf, BUILDS, type Progress } from "./build.js";
import type { Indexer } from "./indexer.js";
import { cursorAt, type Plan } from "./plan.js";
import { activeOf, recordIn } from "./records.js";

export function find(
  { refs, indexer }: { refs: Refs; indexer: Indexer },
  schema: Schema,
  { declared, ...span }: Plan,
  limit: number | undefined,
): Operation {
  /** The build is read with the entries, so no state with half an index gives an answer. */
  async function entriesOf(run: Run, index: Index): Promise<string[]> {
    // One more than a page shows whether there is another.
    const range = { ...span, type: index.name, index, limit: limit && limit + 1 };
    if (indexer.isAlwaysWhole(schema)) return run.objects.list(range);
    const [entries, build] = await Promise.all([
      run.objects.list(range),
      activeOf(run, BUILDS, buildIdOf(index, schema)),
    ]);
    if (recordIn<Progress>(build)?.stage === "ready") return entries;
    indexer.doubt(schema, index);
    run.abandon();
    return never();
  }

  async function built(run: Run): Promise<Index> {
    run.transaction.awaitsIndex = true;
    const index = await run.load(indexer.ready(schema, declared));
    run.transaction.awaitsIndex = false;
    return index;
  }

  return async (run) => {
    const entries = await entriesOf(run, indexer.known(schema, declared) ?? (await built(run)));
    const page = entries.slice(0, limit);
    return {
      refs: page.map((entry) => refs.at(schema.name, idIn(entry))),
      next: entries.length > page.length ? cursorAt(page.at(-1) as string, declared) : undefined,
    };
  };
}
