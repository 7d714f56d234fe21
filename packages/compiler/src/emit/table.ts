// Declares a file's classes and constants to the runtime, in a table on the global object. So the
// file need not import Reknit, and either may load first. See classes/table.ts in the runtime.
//
//   const OPEN = Object.freeze({}); $declare("OPEN", { name: "OPEN", value: OPEN });
import { ts } from "ts-morph";
import type { Output } from "./output.js";

/** Where a file stands in its project. It is the same under every tool and on every machine. */
export interface Origin {
  readonly path: string;
  readonly packageName: string;
}

const TABLE = 'globalThis[globalThis.Symbol.for("reknit.project")]';

export class Table {
  readonly #places = new Map<unknown, string>();
  readonly #namesakes = new Map<string, number>();
  #hasMarks = false;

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

  /** Adds the two functions. They are hoisted, so at the end they disturb no directive or line. */
  finish(): void {
    const { declare, mark } = this.output.names;
    const empty = "{ news: new globalThis.Map(), classes: new globalThis.WeakMap() }";
    if (this.#places.size === 0) return;
    this.output.text.append(`
function ${declare}(place, entry) {
  if (entry.facts && !entry.value) return;
  const table = (${TABLE} ??= ${empty});
  entry.file = ${JSON.stringify(this.origin.path)};
  table.news.set(place, entry);
  if (entry.facts) table.classes.set(entry.value.prototype, entry);
}
`);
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

/** Whether a node stands in a function, whose text may be sent to a worker or a browser alone. */
export function isLocal(node: ts.Node): boolean {
  return ts.findAncestor(node.parent, ts.isFunctionLike) !== undefined;
}
