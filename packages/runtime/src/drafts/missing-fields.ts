// Code must not compute with `undefined` for a field that another release of its class never stored.
import type { Schema } from "../classes/schema.js";
import type { Key } from "../classes/table.js";
import { parseRelease, RELEASE } from "../values/release.js";
import { fieldsIn, labelOf } from "../values/stamps.js";
import { Named } from "../values/stored.js";
import { Reserved } from "../values/table.js";
import { Unopenable } from "../values/unopenable.js";
import type { TableDraft } from "./table-draft.js";

/** For a required field that is absent. If the class that stored it had the field, that is its doing. */
export function checkMissing(draft: TableDraft, schema: Schema, key: Key): void {
  const label = labelOf(key);
  if (fieldsKnownTo(draft, schema, key)?.includes(label) !== false) return;
  draft.graph.opening(draft.place, () => {
    throw new Unopenable(
      `has no field ${label.replace("\0", "")}, which this release of ${schema.name} needs: one ` +
        "without that field stored it. Run the newer release, or give the field an initializer, " +
        "make it optional, or supply it in migrate.",
    );
  });
}

function fieldsKnownTo(draft: TableDraft, schema: Schema, key: Key): string[] | undefined {
  if (draft.address) {
    const text = draft.ask("get", RELEASE);
    const release = typeof text === "string" ? parseRelease(text) : undefined;
    return release?.declared?.concat(release.initialized);
  }
  // A stamp lists only declared fields.
  const stamp = draft.base.get(Reserved.class);
  return stamp instanceof Named && schema.fields.has(key) ? fieldsIn(stamp) : undefined;
}
