// An instance is stored with a stamp: the name, the file and the fields that its class had.
import { constantOf } from "../classes/constants.js";
import { type Schema, schemasNamed } from "../classes/schema.js";
import type { Key } from "../classes/table.js";
import { type Form, formOf } from "./form.js";
import { registrationNamed } from "./storable.js";
import { Named } from "./stored.js";
import { Unopenable } from "./unopenable.js";

/** A class that `storable` named has no file, as the name alone is to find it. */
type Stamp = [name: string, file: string, fields: string[], initialized: string[]];

const stamps = new WeakMap<Form, Named>();

export function stampOf(form: Form): Named {
  let named = stamps.get(form);
  if (!named) {
    const { name = "", schema, registration } = form;
    const file = registration ? "" : (schema?.file ?? "");
    const initialized = [...(schema?.initializers.keys() ?? [])].map(labelOf);
    const stamp: Stamp = [name, file, fieldsOf(schema), initialized];
    stamps.set(form, (named = new Named("class", JSON.stringify(stamp), form)));
  }
  return named;
}

export function fieldsIn(stamp: Named): string[] {
  return (JSON.parse(stamp.name) as Stamp)[2];
}

/** The stamp for an instance that has had its class's initializers, and may lack other fields. */
export function restamp(old: Named, form: Form): Named {
  const current = stampOf(form);
  const [name, file, fields, initialized] = JSON.parse(current.name) as Stamp;
  const had = fieldsIn(old);
  const lacking = [...(form.schema?.required ?? [])].map(labelOf).filter((f) => !had.includes(f));
  if (lacking.length === 0) return current;
  const stamp: Stamp = [name, file, fields.filter((f) => !lacking.includes(f)), initialized];
  return new Named("class", JSON.stringify(stamp), form);
}

/** The initializers that a class has gained since an instance was stamped. */
export function gainedSince(stamp: Named, { schema }: Form): Schema["initializers"] {
  const [, , , initialized] = JSON.parse(stamp.name) as Stamp;
  return gainedOver(initialized, schema);
}

export function gainedOver(
  labels: readonly string[],
  schema: Schema | undefined,
): Schema["initializers"] {
  const gained = [...(schema?.initializers ?? [])].filter(
    ([key]) => !labels.includes(labelOf(key)),
  );
  // One may read another, so they go in the order of the source.
  const fields = [...(schema?.fields ?? [])];
  return new Map(gained.sort(([a], [b]) => fields.indexOf(a) - fields.indexOf(b)));
}

export function labelOf(field: Key): string {
  return typeof field === "string" ? field : `[${constantOf(field)?.name ?? field.description}]`;
}

/** The class that a stamp means. `preferred` are those that the object base has stored. */
export function findClass({ name: text }: Named, preferred: ReadonlyMap<string, Form>): Form {
  const [name, file, fields] = JSON.parse(text) as Stamp;
  const known = preferred.get(name);
  if (known?.schema?.file === file) return known;

  const loaded = schemasNamed(name);
  const inFile = loaded.filter((schema) => schema.file === file);
  const claimed = inFile.length === 0 ? registrationNamed(name)?.prototype : undefined;
  // A class in another file is taken to have moved there if it has all of the fields.
  const fits = (schema: Schema): boolean => {
    const present = fieldsOf(schema);
    return inFile.length === 1 || fields.every((field) => present.includes(field));
  };
  const found = (inFile.length > 0 ? inFile : loaded).filter(fits);
  const prototype = claimed ?? (found.length === 1 ? found[0]?.Class.prototype : undefined);
  const form = prototype && formOf(prototype);
  if (form) return form;

  const others = [...new Set(loaded.map((schema) => schema.file))].join(" and ");
  const reason =
    found.length > 1
      ? `and two classes have that name (${others})`
      : `and this program has not loaded that class${others && ` (${others} has another)`}`;
  throw new Unopenable(
    `is an instance of ${name}${file && ` from ${file}`}, ${reason}. Import its file, or say ` +
      `which class it is now with storable(TheClass, { name: ${JSON.stringify(name)} }).`,
  );
}

/** Every class that a stamp could mean. */
export function prototypesNamedIn({ name: text }: Named): object[] {
  const [name] = JSON.parse(text) as Stamp;
  const classes = schemasNamed(name).map(({ Class }) => Class);
  return [...classes, registrationNamed(name) ?? []].flat().map(({ prototype }) => prototype);
}

function fieldsOf(schema: Schema | undefined): string[] {
  return [...(schema?.fields ?? [])].map(labelOf);
}
