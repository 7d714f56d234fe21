import { Random } from "../../../packages/lab/src/simulator/random.js";
import { core, type GroupName, groups } from "./grammar/index.js";
import { type Group, type Sort, sorts } from "./grammar/notation.js";
import type { Call, Code, Program, Routine } from "./program.js";
import { isAsync, isEntry, routines } from "./program.js";

interface Scope {
  readonly routine: Routine;
  readonly depth: number;
  readonly canAwait: boolean;
  readonly inClosure: boolean;
  readonly jumps: readonly string[];
  readonly variables: readonly (readonly [sort: string, name: string])[];
}

const HOLE = new RegExp(`<((?:${sorts.join("|")}|body|jump|exit)(?: [^>]+)?)>`);
export const REACHES_OTHERS = /other[.;]|\(other|base\.|peer/;
const NEEDS_JOURNAL =
  /\bfn\b|afn|Promise|\$p|base\.|arrow|digest|tally|cursor|\w\((<(list|row|map|set)>|this)|Row|respond|onDiscard|new [A-Z]/;
const COUNTER = /this\.[ab]\b/;

/** The program of a seed. It draws on the core, and on up to three of the groups. */
export function generate(seed: number, enabled: readonly GroupName[]): Program {
  return new Generator(seed, enabled).program();
}

class Generator {
  readonly #random: Random;
  readonly #groups: ReadonlySet<GroupName>;
  readonly #forms = new Map<Sort, string[]>();
  readonly #leaves = new Map<Sort, string[]>();
  readonly #hasSeveralObjects: boolean;
  /** Most forms take the journal, so some programs keep to those that a procedure can do alone. */
  readonly #isPlain: boolean;
  /**
   * A program with a theme keeps to one kind of element and leaves the counters alone. Otherwise a
   * stale counter would start a reconciliation anyway, and hide a conflict that was missed.
   */
  readonly #theme: RegExp | undefined;
  #names = 0;

  constructor(
    private readonly seed: number,
    enabled: readonly GroupName[],
  ) {
    this.#random = new Random(seed, 0);
    const length = enabled.length > 0 ? this.#pick([0, 1, 1, 1, 2, 2, 3]) : 0;
    const drawn = Array.from({ length }, () => this.#pick(enabled));
    this.#groups = new Set(enabled.includes("direct") && this.#chance(0.2) ? ["direct"] : drawn);
    this.#isPlain = this.#groups.has("direct") && this.#chance(0.7);
    const chosen = [...this.#groups].map((name) => groups[name]);
    const themes = (chosen.length > 0 ? chosen : [core]).flatMap((group) => group.themes ?? []);
    const theme = (this.#theme = this.#chance(0.35) ? this.#pick(themes) : undefined);
    this.#hasSeveralObjects = theme ? theme.test("base.list") : this.#chance(0.3);

    // Each program draws on a few forms only, so that they meet each other and the same attributes.
    const share = theme ? 0.03 : this.#pick(length > 0 ? [0.04, 0.1, 0.2] : [0.1, 0.2, 0.4]);
    for (const sort of sorts) {
      const draw = (group: Group) => this.#draw(group, sort, group === core ? share : 0.3);
      const leaves = [core, ...chosen].flatMap((group) => group.leaves?.[sort] ?? []);
      this.#forms.set(sort, [core, ...chosen].flatMap(draw));
      this.#leaves.set(sort, theme ? leaves.filter((leaf) => !COUNTER.test(leaf)) : leaves);
    }
  }

  program(): Program {
    const bodies = Object.fromEntries(routines.map((each) => [each, this.#routine(each)]));
    // Calls that run alone first leave a state with a past: aliases made, moved and dropped.
    const alone = this.#groups.size > 0 ? this.#pick([0, 0, 1, 2]) : 0;
    const length = alone + this.#random.integer(2, 5);
    return {
      seed: this.seed,
      bodies: bodies as Program["bodies"],
      calls: Array.from({ length }, (_, at) => this.#call(`t${at}`, at < alone)),
      isSpread: this.#groups.has("classes") && this.#chance(0.6),
      hasFactory: this.#groups.has("services") && this.#chance(0.5),
    };
  }

  #draw(group: Group, sort: Sort, share: number): string[] {
    const all = group.forms[sort] ?? [];
    return all.filter((form) => {
      if (this.#isPlain && group !== groups.direct && NEEDS_JOURNAL.test(form)) return false;
      // One object's `this` cannot be stored in another.
      if (form.includes(".owner") && this.#hasSeveralObjects) return false;
      if (this.#theme?.test(form)) return this.#chance(0.7);
      if (REACHES_OTHERS.test(form)) {
        return this.#hasSeveralObjects && !this.#theme && this.#chance(0.5);
      }
      const weight = all.length < 20 || /<body/.test(form) ? 1.5 : 1;
      return this.#chance((this.#theme && group !== core ? 0.08 : share) * weight);
    });
  }

  #call(me: string, isAlone: boolean): Call {
    const ids = this.#hasSeveralObjects ? ["a", "a", "b"] : ["a"];
    return {
      kind: this.#kind(),
      id: this.#pick(ids),
      method: this.#pick(["first", "second", "second"]),
      x: this.#random.integer(0, 3),
      y: this.#random.integer(0, 3),
      other: this.#pick(["b", ...ids]),
      me,
      isAlone,
    };
  }

  #kind(): Call["kind"] {
    if (this.#groups.has("queues") && this.#chance(0.25)) return "outsider";
    const kinds = ["sequence", "sequence", "forgiving", "census", "snapshot"] as const;
    return this.#chance(this.#hasSeveralObjects ? 0.3 : 0.05) ? this.#pick(kinds) : "method";
  }

  #routine(routine: Routine): Code {
    const canAwait = isAsync(routine);
    const scope = { routine, depth: 0, canAwait, inClosure: false, jumps: [], variables: [] };
    const count = this.#random.integer(1, routine === "second" && !this.#theme ? 4 : 2);
    const parts = Array.from({ length: count }, () => this.#code("s", scope));
    // Without a wait no rival gets in, and without a read and a write none matters.
    const waits = ['await fixedLater(x, "$s");', "<place> += await ask(y);"];
    const use = this.#theme ? "this.b = <c> ? <n> : 0;" : "this.a += <n>;";
    for (const form of isEntry(routine) ? [this.#pick(waits), use] : []) {
      const code = this.#fill("s", form, { ...scope, depth: this.#theme ? 0 : 2 });
      parts.splice(this.#random.integer(0, parts.length), 0, code);
    }
    return { sort: "s", parts };
  }

  #code(sort: Sort, scope: Scope): Code {
    const isLeaf = sort === "s" ? scope.depth > 3 : !this.#chance(0.8 - 0.17 * scope.depth);
    const allowed = isLeaf ? [] : this.#forms.get(sort)?.filter((form) => this.#fits(form, scope));
    if (allowed?.length) return this.#fill(sort, this.#pick(allowed), scope);
    const names = scope.variables.filter(([each]) => each === sort).map(([, name]) => name);
    const common = this.#leaves.get(sort) ?? [];
    const leaf = this.#pick(names.length > 0 && this.#chance(0.6) ? names : common);
    return { sort, parts: [leaf] };
  }

  #fits(form: string, { routine, depth, canAwait, jumps }: Scope): boolean {
    if (!canAwait && form.includes("await")) return false;
    if (depth > 1 && form.includes("<body")) return false;
    if (jumps.length === 0 && form.includes("<jump>")) return false;
    if (!isEntry(routine) && form.includes("dto")) return false;
    if (routine === "delegated" && /Self|refOf|\.part|\.owner/.test(form)) return false;
    // Two files may not each store a class of that name.
    if (["delegated", "inherited"].includes(routine) && form.includes("Remark")) return false;
    // A base class's fields are set first, so none can be made from its subclass's.
    if (routine === "inherited" && /#pinned|Part/.test(form)) return false;
    return routines.slice(routines.indexOf(routine)).every((later) => !form.includes(`.${later}(`));
  }

  #fill(sort: Sort, form: string, scope: Scope): Code {
    const suffix = ++this.#names;
    const pieces = form.replace(/\$([a-z])/g, `$1${suffix}`).split(HOLE);
    return { sort, parts: pieces.map((piece, at) => (at % 2 ? this.#hole(piece, scope) : piece)) };
  }

  #hole(hole: string, outer: Scope): Code | string {
    const [sort, ...flags] = hole.split(" ");
    const scope = flags.reduce(enter, { ...outer, depth: outer.depth + 1 });
    if (sort === "jump") return this.#pick(scope.jumps);
    if (sort === "exit") {
      const value = this.#code("n", scope);
      return { sort: "s", parts: scope.inClosure ? ["return;"] : ["return [", value, "];"] };
    }
    if (sort !== "body") return this.#code(sort as Sort, scope);
    const second = this.#chance(0.5) ? [" ", this.#code("s", scope)] : [];
    return { sort: "s", parts: [this.#code("s", scope), ...second] };
  }

  #chance(probability: number): boolean {
    return this.#random.uniform() < probability;
  }

  #pick<const T>(choices: readonly T[]): T {
    return choices[this.#random.integer(0, choices.length - 1)] as T;
  }
}

function enter(scope: Scope, flag: string): Scope {
  const [key = "", name = ""] = flag.split("=");
  switch (key) {
    case "fn":
    case "afn":
      return { ...scope, canAwait: key === "afn", inClosure: true, jumps: [] };
    case "still":
      return { ...scope, canAwait: false };
    case "loop":
      return { ...scope, jumps: [...scope.jumps, "break;", "continue;"] };
    case "label":
      return { ...scope, jumps: [...scope.jumps, `break ${name};`] };
    default:
      return { ...scope, variables: [...scope.variables, [key, name]] };
  }
}
