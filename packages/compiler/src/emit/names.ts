import { ts } from "ts-morph";
import { digest } from "../front/functions.js";
import type { Source } from "../front/source.js";

/** The variables that emitted code adds to a module. None hides one of the module's own. */
export class Names {
  readonly runtime: string;
  readonly sites: string;
  readonly dispatcher: string;
  /** The draft of `this`. */
  readonly self: string;
  readonly held: string;
  readonly values: string;
  readonly exit: string;
  readonly declare: string;
  readonly mark: string;
  readonly same: string;
  /** Starts the lines that stand for a piece of a twin, until the module is put together. */
  readonly piece: string;
  readonly #taken: Set<string>;
  readonly #keys = new Map<ts.Node, Map<string, string>>();
  /** Scripts share one scope, so each has names of its own. */
  readonly #suffix: string;

  constructor(source: Source, file: string) {
    this.#taken = new Set(source.text.match(/\$[\w$]*/g));
    this.#suffix = ts.isExternalModule(source.file) ? "" : `_${digest(file)}`;
    this.runtime = this.#fresh("$reknit");
    this.sites = this.#fresh("$site");
    this.dispatcher = this.#fresh("$");
    this.self = this.#fresh("$this");
    this.held = this.#fresh("$held");
    this.values = this.#fresh("$values");
    this.exit = this.#fresh("$exit");
    this.declare = this.#fresh(`$declare${this.#suffix}`);
    this.mark = this.#fresh(`$mark${this.#suffix}`);
    this.same = this.#fresh(`$same${this.#suffix}`);
    this.piece = this.#fresh("$piece");
  }

  /** The variable that holds a symbol for one of a class's hidden members. */
  key(owner: ts.Node, description: string): string {
    const keys = this.#keys.get(owner) ?? new Map<string, string>();
    this.#keys.set(owner, keys);
    let name = keys.get(description);
    if (!name) {
      name = this.#fresh(`$${description.replace(/\W+/g, "")}${this.#suffix}`);
      keys.set(description, name);
    }
    return name;
  }

  /** The variables that `key` has given a class, by the descriptions of their symbols. */
  keysOf(owner: ts.Node): ReadonlyMap<string, string> {
    return this.#keys.get(owner) ?? new Map();
  }

  #fresh(stem: string): string {
    let name = stem;
    for (let suffix = 2; this.#taken.has(name); suffix++) name = `${stem}${suffix}`;
    this.#taken.add(name);
    return name;
  }
}
