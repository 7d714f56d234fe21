// Brings an object that an earlier release of its class stored up to date, as the first writes of
// the transaction that meets it.
import { ReknitError } from "../errors.js";
import type { RootDraft } from "./root-draft.js";
import { detach } from "./detach.js";
import { nameOf } from "../values/handle.js";
import { put } from "../values/thaw.js";
import { HIDDEN, type Schema } from "../classes/schema.js";

/** The attribute that holds a class version, and the fields that have had their initializers. */
export const STAMP = `${HIDDEN}class`;

type Stamp = [version: number, ...fields: string[]];

const stamps = new WeakMap<Schema, string>();

export function stampOf(schema: Schema): string {
  let stamp = stamps.get(schema);
  if (!stamp)
    stamps.set(schema, (stamp = JSON.stringify([schema.version, ...schema.initializers.keys()])));
  return stamp;
}

export function upgrade(draft: RootDraft, schema: Schema): void {
  const stored = draft.ask("get", STAMP) as string;
  if (stored === stampOf(schema)) return;
  const [version, ...fields] = JSON.parse(stored) as Stamp;
  if (version > schema.version) {
    throw new ReknitError(
      "STORE_FORMAT",
      `${nameOf(draft.address)} was stored by version ${version} of its class, and this program ` +
        `has version ${schema.version}. Run the newer program.`,
    );
  }
  const added = [...schema.initializers].flatMap(([key, initialize]) =>
    typeof key === "string" && !fields.includes(key) ? [[key, initialize] as const] : [],
  );
  if (version === schema.version && added.length === 0) return;

  if (version < schema.version) migrate(draft, schema, version);
  for (const [key, initialize] of added) {
    if (!draft.ask("has", key)) draft.change("set", key, initialize.call(draft.facade));
  }
  // Removed fields stay listed, so that two releases running side by side agree on the stamp.
  const stamp: Stamp = [schema.version, ...fields, ...added.map(([key]) => key)];
  draft.change("set", STAMP, JSON.stringify(stamp));
}

function migrate(draft: RootDraft, schema: Schema, fromVersion: number): void {
  if (!schema.migrate) return;
  const keys = (draft.ask("keys") as string[]).filter((key) => key !== STAMP);
  const old = {};
  for (const key of keys) put(old, key.replace(HIDDEN, ""), detach(draft.ask("get", key)));
  const attributes: unknown = schema.migrate(old, fromVersion) ?? old;
  if (typeof attributes !== "object" || attributes === null || attributes instanceof Promise) {
    throw new TypeError(`migrate of ${schema.name} must return attributes or nothing, at once.`);
  }
  const hidden = new Set([...keys, ...schema.hidden.values()]);
  for (const key of keys) draft.change("delete", key);
  for (const [name, value] of Object.entries(attributes)) {
    draft.change("set", hidden.has(HIDDEN + name) ? HIDDEN + name : name, value);
  }
}
