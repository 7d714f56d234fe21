// Declares a file's classes and constants to the runtime, in a table on the global object. So the
// file need not import Reknit, and either may load first. See classes/table.ts in the runtime.
//
//   const OPEN = Object.freeze({}); $declare("OPEN", { name: "OPEN", value: OPEN });
import { ts } from "ts-morph";
import { isStatic } from "../front/syntax.js";
import type { Output } from "./output.js";

/** Where a file stands in its project. It is the same under every tool and on every machine. */
export interface Origin {
  readonly path: string;
  readonly packageName: string;
  /** If not, another file may have these too, and must not be taken for this one, reloaded. */
  readonly isKnown: boolean;
}

const TABLE = 'globalThis[globalThis.Symbol.for("reknit.project")]';

export class Table {
  readonly #places = new Map<unknown, string>();
  readonly #namesakes = new Map<string, number>();
  #hasMarks = false;
  #hasLasting = false;

  constructor(
    private readonly output: Output,
    private readonly origin: Origin,
  ) {}

  /** Names a place in the source. When that is evaluated again, the new entry replaces the old. */
  place(identity: unknown, name: string): string {
    if (!this.#places.has(identity)) {
      const count = this.#namesakes.get(name) ?? 0;
      const { packageName, path } = this.origin;
      this.#namesakes.set(name, count + 1);
      this.#places.set(identity, JSON.stringify(`${packageName} ${path} ${name} ${count}`));
    }
    return this.#places.get(identity)!;
  }

  /** The statement that makes an entry. */
  declaration(identity: unknown, name: string, properties: string): string {
    const entry = `{ name: ${JSON.stringify(name)}, ${properties} }`;
    return `${this.output.names.declare}(${this.place(identity, name)}, ${entry});`;
  }

  /** The function that notes, where the program cannot see it, what another was made from. */
  mark(): string {
    this.#hasMarks = true;
    return this.output.names.mark;
  }

  /**
   * What to put around a value, so that a later evaluation of the file gets the first one's, if the
   * two are alike. Nothing, where one evaluation may come to that place several times.
   */
  lasting(node: ts.Node, name: string): [before: string, after: string] {
    if (!this.origin.isKnown || !isEvaluatedOnce(node)) return ["", ""];
    this.#hasLasting = true;
    return [`${this.output.names.same}(${this.place({}, `same ${name}`)}, `, ")"];
  }

  /** Adds the functions. They are hoisted, so at the end they disturb no directive or line. */
  finish(): void {
    const { declare, mark, same } = this.output.names;
    const empty = "{ news: new globalThis.Map(), classes: new globalThis.WeakMap() }";
    if (this.#places.size === 0) return;
    const evaluation = `
  if (typeof entry.value === "function" && !entry.local) (table.evaluations ??= []).push([place, entry]);`;
    this.output.text.append(`
function ${declare}(place, entry) {
  if (entry.facts && !entry.value) return;
  const table = (${TABLE} ??= ${empty});
  entry.file = ${JSON.stringify(this.origin.path)};
  table.news.set(place, entry);
  if (entry.facts) table.classes.set(entry.value.prototype, entry);${this.origin.isKnown ? evaluation : ""}
}
`);
    if (this.#hasLasting) {
      this.output.text.append(`function ${same}(place, value) {
  const { Map, Object, Reflect } = globalThis;
  const known = ((${TABLE} ??= ${empty}).lasting ??= new Map());
  const partsOf = (whole) => typeof whole === "symbol" ? [whole.description] :
    Reflect.ownKeys(whole).flatMap((key) => [key, ...Object.values(Object.getOwnPropertyDescriptor(whole, key))]);
  const [then, now] = [known.get(place) ?? value, value].map(partsOf);
  const isAlike = then.length === now.length && then.every((part, at) => Object.is(part, now[at]));
  if (!isAlike || !known.has(place)) known.set(place, value);
  return known.get(place);
}
`);
    }
    // A private field on the function is several times quicker than an entry in a WeakMap.
    if (!this.#hasMarks) return;
    this.output.text.append(`function ${mark}(code, receiver, source) {
  const Marked = (${mark}.Marked ??= (${TABLE} ??= ${empty}).Marked ??=
    class extends function (target) { return target; } {
      #mark;
      constructor(f, mark) { super(f); this.#mark = mark; }
      static markOf(f) { return #mark in f ? f.#mark : undefined; }
    });
  const isNew = typeof code === "function" && !Marked.markOf(code);
  return isNew ? new Marked(code, [receiver, source]) : code;
}
`);
  }
}

function isEvaluatedOnce(node: ts.Node): boolean {
  const repeats = (outer: ts.Node): boolean =>
    ts.isIterationStatement(outer, false) || (ts.isPropertyDeclaration(outer) && !isStatic(outer));
  return !isLocal(node) && !ts.findAncestor(node, repeats);
}

/** Whether a node stands in a function, whose text may be sent to a worker or a browser alone. */
export function isLocal(node: ts.Node): boolean {
  return ts.findAncestor(node.parent, ts.isFunctionLike) !== undefined;
}
