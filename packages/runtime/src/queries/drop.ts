// Drops an index: first writers stop keeping it, then its entries go, and last its definition. So
// one that was cut short is finished by the next. A rollback may undo the first step, so each later
// one checks it.
import { type Definition, DEFINITIONS, indexOf } from "../indexes/definitions.js";
import type { Index } from "../indexes/entries.js";
import type { Coordinator } from "../transactions/coordinator.js";
import { rangeOf } from "../transactions/range.js";
import type { Run } from "../transactions/run.js";
import { isSameList } from "../values/equality.js";
import { BUILDS } from "./build.js";
import { activeOf, madeRecordIn, recordIn } from "./records.js";

const PAGE = 2000;

/** Spares the one that `isKept`. Resolves to whether there was any. */
export async function dropIndexes(
  home: Coordinator,
  type: string,
  attributes: readonly string[],
  isKept: (definition: Definition) => boolean,
): Promise<boolean> {
  const method = `${type}.dropIndex`;
  const indexes = await home.chore(method, async (run) => {
    const chosen = Object.entries(await definitionsIn(run)).filter(
      ([, one]) => one.class === type && isSameList(one.attributes, attributes) && !isKept(one),
    );
    for (const [name, definition] of chosen) {
      definition.isDropped = true;
      await deleteBuilds(run, name);
    }
    return chosen.map(([name, { isUnique }]) =>
      indexOf(name, { class: type, attributes, isUnique }),
    );
  });
  for (const index of indexes) {
    while (await removeEntries(home, method, index));
    const isBack = await home.chore(method, async (run) => {
      const definitions = await definitionsIn(run);
      if (!definitions[index.name]?.isDropped) return index.name in definitions;
      await deleteBuilds(run, index.name);
      delete definitions[index.name];
      return false;
    });
    if (isBack) await dropIndexes(home, type, attributes, isKept);
  }
  return indexes.length > 0;
}

/** Resolves to whether it removed any. */
async function removeEntries(home: Coordinator, method: string, index: Index): Promise<boolean> {
  const page = rangeOf(index, [], PAGE);
  const [texts = []] = (await home.keeper.look([], [page], Date.now() + home.timeout)).ranges;
  if (texts.length === 0) return false;
  return home.chore(method, async (run) => {
    if (!(await definitionsIn(run))[index.name]?.isDropped) return false;
    // Entries are written with an object, and this one keeps two drops from writing at once.
    const active = await activeOf(run, BUILDS, `${index.name}@dropped`);
    madeRecordIn(active, { entries: 0 }).entries += texts.length;
    active.addEntries(() =>
      texts.map((text) => ({ index, text, part: "", isUnique: false, isAdded: false })),
    );
    return true;
  });
}

async function definitionsIn(run: Run): Promise<Record<string, Definition>> {
  return recordIn(await activeOf(run, DEFINITIONS.type, DEFINITIONS.id)) ?? {};
}

async function deleteBuilds(run: Run, name: string): Promise<void> {
  const range = { type: BUILDS, prefix: `${name}@`, after: undefined, limit: undefined };
  for (const id of await run.objects.list(range)) (await activeOf(run, BUILDS, id)).delete();
}
