// `@reknit/runtime/archive`: one stored object as a line of an export, and back. It knows no class.
import { patch } from "../durable/delta.js";
import { Decoder, Encoder, malformed } from "../durable/encoding.js";
import type { History, Name } from "../durable/store.js";
import { DEFINITIONS, Definitions } from "../indexes/definitions.js";
import { entryChanges } from "../indexes/entries.js";
import { limits } from "../limits.js";
import { expiryOf } from "../transactions/idempotency.js";
import { checkId } from "../transactions/ref.js";
import type { Item } from "../values/list.js";
import { parseRelease, RELEASE, textOf } from "../values/release.js";
import { sharedNodesOf, withSharedNodes } from "../values/shared-nodes.js";
import { ABSENT, Named, ROOT, type Stored, StoredNode } from "../values/stored.js";
import { Reserved, Table } from "../values/table.js";
import { EXPORT_FORMAT, glossaries, refMaker } from "./notation.js";
import { type Fields, isFields, Parser, refuse, shortened } from "./parser.js";
import { Printer } from "./printer.js";

/** An object as a store takes it. */
export interface Checkpoint extends Name {
  readonly bytes: Uint8Array;
  readonly expires: number | undefined;
  readonly entries: readonly Name[];
}

export interface Line {
  /** A line may have only an end. */
  readonly object: Checkpoint | undefined;
  /** On the last line of an export: how many objects it has, or `true` for any number. */
  readonly end: number | true | undefined;
}

const FRAME = ["reknit", "end"];
const FIELDS = new Set([
  ...[...FRAME, "type", "id", "attributes", "shared", "version", "initialized", "declared"],
  ...Object.values(glossaries),
]);

const empty = Table.from("object", []);

/** The fields of an object's line. Throws if its bytes are damaged. */
export function printObject({ type, id }: Name, history: History): string {
  const root = rootOf(history);
  const printer = new Printer();
  const { stringify } = JSON;
  const fields = [
    `"type":${stringify(type)},"id":${stringify(id)}`,
    `"attributes":${printer.print(root.without(RELEASE).without(Reserved.shared))}`,
  ];
  const nodes = [...sharedNodesOf(root)].sort((a, b) => Number(a.key) - Number(b.key));
  const shared = nodes.map(({ key, value }) => `"${Number(key)}":${printer.print(value)}`);
  if (shared.length > 0) fields.push(`"shared":{${shared.join()}}`);
  const release = root.get(RELEASE);
  if (release !== ABSENT) fields.push(stringify(parseRelease(release as string)).slice(1, -1));
  return fields.concat(printer.glossaryFields()).join();
}

/** It is ASCII, which no shell or editor takes for another encoding. */
export function printLine(object: string | undefined, end?: number): string {
  const fields = [`"reknit":${EXPORT_FORMAT}`, object, end !== undefined && `"end":${end}`];
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `{${fields.filter(Boolean).join()}}\n`.replace(/[\x7f-\uffff]/g, escape);
}

/** Parses an input's lines, in order, and makes their entries in the indexes that it defines. */
export class LineParser {
  #definitions = Definitions.in(undefined);
  #isFirst = true;

  /** Throws an error whose message says what is wrong with the line. */
  parse(text: string): Line {
    const { fields, end } = parseFrame(text);
    if (!fields) return { object: undefined, end };
    const { root, ...object } = parseObject(fields);
    if (object.type === DEFINITIONS.type) this.#define(object.id, root);
    this.#isFirst = false;
    const changes = entryChanges(this.#definitions.of(object.type), object.id, undefined, root);
    const entries = changes.map(({ index, text }) => ({ type: index.name, id: text }));
    return { object: { ...object, entries }, end };
  }

  #define(id: string, root: Table): void {
    if (!this.#isFirst)
      refuse("it defines the indexes, and so must be the first line. Move it there");
    if (id !== DEFINITIONS.id || !Definitions.areWellFormed(root)) {
      refuse("it does not define indexes as an export does");
    }
    this.#definitions = Definitions.in({ root, token: "" });
  }
}

function parseFrame(text: string): { fields: Fields | undefined; end: Line["end"] } {
  const fields: unknown = JSON.parse(text);
  if (!isFields(fields) || typeof fields.reknit !== "number") {
    refuse('it is not an object with "reknit": 1, as each line of an export is');
  }
  if (fields.reknit !== EXPORT_FORMAT) {
    refuse(`it has export format ${fields.reknit}, which takes another release of Reknit`);
  }
  const names = Object.keys(fields);
  const stray = names.find((name) => !FIELDS.has(name));
  if (stray !== undefined) refuse(`an export has no field ${shortened(stray)}`);
  const { end } = fields;
  if (end !== undefined && end !== true && !isCount(end)) refuse('"end" must be a count, or true');
  const isOnlyEnd = end !== undefined && names.length === FRAME.length;
  return { fields: isOnlyEnd ? undefined : fields, end };
}

function rootOf({ checkpoint, deltas }: History): Table {
  const makeRef = refMaker();
  // A decoder refuses a key that is a constant with no meaning in this program.
  const vouch = (names: Named[]) => names.map(({ space, name }) => new Named(space, name, name));
  let root: Item;
  for (const bytes of [checkpoint as Uint8Array, ...deltas]) {
    const decoder = new Decoder(bytes, makeRef, vouch);
    root = patch(root, decoder.json, decoder);
  }
  return root instanceof Table ? root : malformed("it is not an object");
}

function parseObject(fields: Fields): Omit<Checkpoint, "entries"> & { root: Table } {
  const [type, id] = [checkId(fields.type, '"type"'), checkId(fields.id, '"id"')];
  const parser = new Parser(fields);
  const attributes = parser.parse(fields.attributes);
  if (!(attributes instanceof Table && attributes.kind === "object")) {
    refuse('"attributes" must be an object');
  }
  const release = releaseOf(type, fields);
  let root = release ? attributes.with(RELEASE, release) : attributes;
  const nodes = parseNodes(parser, fields.shared ?? {});
  if (nodes.size > 0) root = withSharedNodes(empty, root, nodes);
  if (root.weight > limits.objectSize)
    refuse(`it is larger than ${limits.objectSize / 2 ** 20} MiB`);
  const expires: unknown = expiryOf(type, root);
  if (expires !== undefined && !isCount(expires)) refuse('"expires" must be Unix milliseconds');
  const encoder = new Encoder();
  return { type, id, root, bytes: encoder.toBytes(encoder.encode(root)), expires };
}

function parseNodes(parser: Parser, shared: unknown): Map<number, Stored> {
  if (!isFields(shared)) refuse('"shared" must be an object');
  const nodes = new Map<number, Stored>();
  for (const [id, json] of Object.entries(shared)) {
    const node = parser.parse(json);
    if (!/^[1-9]\d{0,14}$/.test(id) || !(node instanceof StoredNode)) {
      refuse(`"shared" must have objects under whole numbers, unlike ${shortened(id)}`);
    }
    nodes.set(Number(id), node);
  }
  for (const id of parser.linked) {
    if (id !== ROOT && !nodes.has(id)) refuse(`"shared" has no node for the $link ${id}`);
  }
  return nodes;
}

/** Only Reknit's own types may do without a class version. */
function releaseOf(
  type: string,
  { version, initialized = [], declared }: Fields,
): string | undefined {
  if (version === undefined && type.startsWith("reknit:")) return undefined;
  if (!isCount(version) || version < 1) refuse(`"version" must be the class's version, from 1`);
  if (!areNames(initialized) || (declared !== undefined && !areNames(declared))) {
    refuse('"initialized" and "declared" must be lists of the names of fields');
  }
  return textOf({ version, initialized, declared });
}

function areNames(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((name) => typeof name === "string");
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}
