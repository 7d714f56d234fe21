import MagicString from "magic-string";
import type { ts } from "ts-morph";
import type { Source } from "../front/source.js";
import { spanOf } from "../front/syntax.js";
import type { Names } from "./names.js";

/** The version of the agreement between emitted code and `reknit/emitted`. */
const FORMAT = 3;

/** What the runtime is told about a place in the source. See `Site` in the runtime. */
export interface SiteFacts {
  readonly text: string;
  readonly awaited?: boolean;
  readonly returned?: boolean;
  readonly deferred?: boolean;
  readonly paced?: boolean;
  readonly resumes?: boolean;
  readonly optional?: boolean;
  readonly clock?: boolean;
  readonly foreign?: readonly number[];
  readonly mutated?: boolean;
  readonly inline?: boolean;
  readonly scans?: boolean;
  readonly drafts?: boolean;
  readonly effect?: boolean;
  readonly reads?: readonly string[];
  readonly writes?: readonly string[];
  readonly resets?: boolean;
  readonly sole?: boolean;
  readonly answered?: boolean;
  readonly void?: boolean;
  readonly listener?: boolean;
}

/** The module's text, being edited in place, and the table of sites that the edits refer to. */
export class Output {
  readonly text: MagicString;

  constructor(
    readonly source: Source,
    readonly names: Names,
    /** Copies of one text share this, so that a place in the source is the same site in each. */
    private readonly sites = new Map<string, { readonly index: number; readonly entry: string }>(),
  ) {
    this.text = new MagicString(source.text);
  }

  /** Inner nodes must be wrapped before the nodes around them. */
  wrap(node: ts.Node, before: string, after: string): void {
    this.text.prependRight(node.getStart(), before).appendLeft(node.end, after);
  }

  /** Replaces source text, and keeps what was inserted around it. */
  replace(start: number, end: number, text: string): void {
    this.text.update(start, end, text);
  }

  /** A node's text, as it has been edited so far. */
  slice(node: ts.Node): string {
    return this.text.slice(node.getStart(), node.end);
  }

  site(node: ts.Node, facts: SiteFacts): string {
    const stated = Object.entries(facts).filter(([, fact]) => fact && String(fact) !== "");
    const entry = JSON.stringify({ line: spanOf(node).line, ...Object.fromEntries(stated) });
    const place = `${node.pos} ${node.end} ${entry}`;
    const site = this.sites.get(place) ?? { index: this.sites.size, entry };
    this.sites.set(place, site);
    return `${this.names.sites}[${site.index}]`;
  }

  /** The declarations that the edits so far need. Later edits start a new table. */
  takeDeclarations(): string {
    const { runtime, sites, held } = this.names;
    const file = JSON.stringify(this.source.fileName.split(/[\\/]/).at(-1));
    const table = [...this.sites.values()].map(({ entry }) => `\n  ${entry},`);
    this.sites.clear();
    const call = `${runtime}.sites(${FORMAT}, ${file}, [${table.join("")}\n])`;
    return `const ${sites} = ${call};\nlet ${held};\n`;
  }
}
