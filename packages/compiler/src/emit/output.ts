import MagicString from "magic-string";
import { ts } from "ts-morph";
import type { Source } from "../front/source.js";
import { collect, spanOf } from "../front/syntax.js";

/** The version of the agreement between emitted code and `reknit/emitted`. */
const FORMAT = 1;

/** What the runtime is told about a place in the source. See `Site` in the runtime. */
export interface SiteFacts {
  readonly text: string;
  readonly awaited?: boolean;
  readonly paced?: boolean;
  readonly optional?: boolean;
  readonly foreign?: readonly number[];
  readonly mutated?: boolean;
  readonly inline?: boolean;
  readonly sole?: boolean;
  readonly answered?: boolean;
}

/** The module being edited in place, and the names and tables that the edits need. */
export class Output {
  readonly text: MagicString;
  readonly names: Record<"runtime" | "sites" | "procedure" | "held" | "values" | "exit", string>;
  readonly #taken: Set<string>;
  readonly #sites: string[] = [];
  readonly #keys = new Map<ts.Node, Map<string, string>>();
  readonly #declarations: string[] = [];

  constructor(readonly source: Source) {
    this.text = new MagicString(source.text);
    this.#taken = new Set(collect(source.file, ts.isIdentifier).map(({ text }) => text));
    this.names = {
      runtime: this.#fresh("$reknit"),
      sites: this.#fresh("$site"),
      procedure: this.#fresh("$"),
      held: this.#fresh("$held"),
      values: this.#fresh("$values"),
      exit: this.#fresh("$exit"),
    };
  }

  /** Inner nodes must be wrapped before the nodes around them. */
  wrap(node: ts.Node, before: string, after: string): void {
    this.text.prependRight(node.getStart(), before).appendLeft(node.end, after);
  }

  /** Replaces source text, and keeps what was inserted around it. */
  replace(start: number, end: number, text: string): void {
    this.text.update(start, end, text);
  }

  site(node: ts.Node, facts: SiteFacts): string {
    const stated = Object.entries(facts).filter(([, fact]) => fact && String(fact) !== "");
    this.#sites.push(JSON.stringify({ line: spanOf(node).line, ...Object.fromEntries(stated) }));
    return `${this.names.sites}[${this.#sites.length - 1}]`;
  }

  /** The variable that holds a symbol for one of a class's hidden members. */
  key(owner: ts.Node, description: string): string {
    const keys = this.#keys.get(owner) ?? new Map<string, string>();
    this.#keys.set(owner, keys);
    let name = keys.get(description);
    if (!name) {
      keys.set(description, (name = this.#fresh(`$${description.replace(/\W+/g, "")}`)));
      const symbol = `${this.names.runtime}.key(${JSON.stringify(description)})`;
      this.#declarations.push(`const ${name} = ${symbol};`);
    }
    return name;
  }

  /** Adds the import and the tables that the edits refer to. */
  finish(): void {
    const { runtime, sites, held } = this.names;
    const file = JSON.stringify(this.source.fileName.split(/[\\/]/).at(-1));
    const table = this.#sites.map((site) => `\n  ${site},`).join("");
    const lines = [
      `import * as ${runtime} from "reknit/emitted";`,
      `const ${sites} = ${runtime}.sites(${FORMAT}, ${file}, [${table}\n]);`,
      ...this.#declarations,
      `let ${held};`,
    ];
    const first = this.source.file.statements.find(
      (statement) =>
        !ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression),
    );
    this.text.appendLeft(first?.getStart() ?? 0, `${lines.join("\n")}\n`);
  }

  #fresh(stem: string): string {
    let name = stem;
    for (let suffix = 2; this.#taken.has(name); suffix++) name = `${stem}${suffix}`;
    this.#taken.add(name);
    return name;
  }
}
