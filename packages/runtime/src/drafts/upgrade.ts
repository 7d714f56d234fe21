// Brings what an earlier release of a class stored up to date, as writes of the transaction that
// meets it.
import { HIDDEN, type Schema } from "../classes/schema.js";
import { ReknitError } from "../errors.js";
import { nameOf } from "../values/handle.js";
import { type Property, put } from "../values/properties.js";
import { declaredBy, parseRelease, RELEASE, releaseOf, textOf } from "../values/release.js";
import { gainedOver, gainedSince, labelOf, restamp, stampOf } from "../values/stamps.js";
import { isSameKey, type Named } from "../values/stored.js";
import { Reserved } from "../values/table.js";
import { detachFully } from "./detach.js";
import type { InstanceDraft, RootDraft } from "./instance-draft.js";

/** `former` is the release of an object that does not say. */
export function upgrade(draft: RootDraft, schema: Schema, former?: string): void {
  const stated = draft.ask("get", RELEASE);
  const stored = (typeof stated === "string" ? stated : former) as string;
  if (stored === releaseOf(schema)) return;
  const { version, initialized, declared } = parseRelease(stored);
  if (version > schema.version) {
    throw new ReknitError(
      "STORE_FORMAT",
      `${nameOf(draft.address)} was stored by version ${version} of its class, and this program ` +
        `has version ${schema.version}. Run the newer program.`,
    );
  }
  const added = gainedOver(initialized, schema);
  if (version === schema.version && added.size === 0) return;

  if (version < schema.version) migrate(draft, schema, version);
  initialize(draft, added);
  // Removed fields stay listed, so that two releases running side by side agree on the text.
  const release = {
    version: schema.version,
    initialized: [...initialized, ...[...added.keys()].map(labelOf)],
    declared: version < schema.version ? declaredBy(schema) : declared,
  };
  draft.upgrade("set", RELEASE, textOf(release));
}

/** Gives a nested instance the fields that its class has gained. */
export function upgradeInstance(draft: InstanceDraft, stamp: Named): void {
  if (isSameKey(stamp, stampOf(draft.form))) return;
  if (initialize(draft, gainedSince(stamp, draft.form)))
    draft.upgrade("set", Reserved.class, restamp(stamp, draft.form));
}

/** Returns whether any of the fields was missing. */
function initialize(draft: InstanceDraft, fields: Schema["initializers"]): boolean {
  const missing = [...fields].filter(([key]) => !draft.ask("has", key));
  for (const [key, initializer] of missing)
    draft.upgrade("set", key, initializer.call(draft.facade));
  return missing.length > 0;
}

function migrate(draft: RootDraft, schema: Schema, fromVersion: number): void {
  if (!schema.migrate) return;
  const keys = (draft.ask("keys") as (Property | number)[]).filter(
    (key): key is Property => key !== RELEASE && typeof key !== "number",
  );
  const { facade } = draft;
  const values = keys.map((key) => draft.ask("get", key));
  const old = {};
  detachFully(values, new Map([[facade, facade]])).forEach((value, at) => {
    const key = keys[at] as Property;
    put(old, typeof key === "string" ? key.replace(HIDDEN, "") : key, value);
  });
  const attributes: unknown = schema.migrate(old, fromVersion) ?? old;
  if (typeof attributes !== "object" || attributes === null || attributes instanceof Promise) {
    throw new TypeError(`migrate of ${schema.name} must return attributes or nothing, at once.`);
  }
  const hidden = new Set([...keys, ...schema.hidden.values()]);
  for (const key of keys) draft.upgrade("delete", key);
  const kept = { ...attributes };
  for (const key of Reflect.ownKeys(kept)) {
    const isHidden = typeof key === "string" && hidden.has(HIDDEN + key);
    draft.upgrade("set", isHidden ? HIDDEN + key : key, Reflect.get(kept, key));
  }
}
