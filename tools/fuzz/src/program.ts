// A generated program, and its source text. Only what the code mentions is printed, so a program
// is cheap to compile, and shrinks to what matters.
import type { Sort } from "./grammar.js";
import * as world from "./world.js";

/** A form with its holes filled. Shrinking edits `parts` in place. */
export interface Code {
  readonly sort: Sort;
  parts: (string | Code)[];
}

/** The methods with generated bodies. Each may call only those before it, so all of them end. */
export const routines = [
  ...(["inherited", "helper", "#hidden", "recur", "arrow"] as const),
  ...(["first", "second"] as const),
];
export type Routine = (typeof routines)[number];
export type Entry = "first" | "second";

export interface Invocation {
  readonly id: string;
  readonly method: Entry;
  readonly x: number;
  readonly y: number;
  readonly other: string;
}

/** One transaction: a method call, or a function given to `transaction`. */
export interface Call extends Invocation {
  readonly kind: "method" | "sequence" | "forgiving" | "census" | "snapshot";
}

export interface Program {
  readonly seed: number;
  readonly bodies: Record<Routine, Code>;
  calls: readonly Call[];
}

/** Consecutive seeds share a module, and with it this setting. */
export const BATCH = 20;
export const definesFields = (seed: number): boolean => Math.floor(seed / BATCH) % 2 === 0;

export function print(code: Code | string): string {
  return typeof code === "string" ? code : code.parts.map(print).join("");
}

export const header = `import { afterCommit, onDiscard, refOf, versioned } from "reknit";
import { ${Object.keys(world).join(", ")} } from "./world.js";
`;

/** Each local's declaration, and how the method's result shows what became of it. */
const locals: Record<string, [declaration: string, shown: string]> = {
  u: ["let u = x;", "u"],
  v: ["let v = y;", "v"],
  nums: ["let nums = [x, 2];", "nums"],
  box: ["let box = { n: y, list: [1] };", "box"],
  input: ["", "input"],
  index: ['const index = new Map([["q", x]]);', "index"],
  members: ["const members = new Set([1]);", "members"],
  visited: ["const visited = new Set();", "visited"],
  tickets: ["const tickets = new Set();", "tickets.size"],
  digest: ["const digest = new Digest(y);", "digest.value()"],
  tally: ["const tally = new Tally();", "tally.sum"],
  cursor: ["const cursor = countFrom(x);", "cursor.next().done"],
};

const PARAMETERS = "x: number, y: number, input, other, base";
const ONWARD = "y, input, other, base";

const fixedMembers: Record<string, string> = {
  log: "log = [3, 1, 2];",
  stock: 'stock = new Map([["p", 1], ["q", 2]]);',
  tags: "tags = new Set([0, 2]);",
  conf: "conf = { row: { n: 1, list: [4] }, dict: { q: 1 } };",
  rows: 'rows = new Map([["p", { n: 2, list: [5, 6] }]]);',
  items: "items = [{ n: 3, list: [] }, { n: 1, list: [7] }];",
  when: "when = new Date(4);",
  bytes: "bytes = new Uint8Array([1, 2, 3, 4]);",
  price: "price = new Money(3);",
  peer: "peer = null;",
  "#secret": "#secret = 5; reveal() { return this.#secret; } conceal(n) { this.#secret = n; }",
  total: "get total() { return this.a + price(this.b & 1); } set total(n) { this.b = price(n); }",
  add: "add(n: number) { return (this.a += n); }",
  row: "row() { return this.conf.row; }",
  scale: "static scale(n: number) { return 2 * price(n); }",
  begin: "begin() { void entered.begin; }",
};

/** The program's classes. The one to instantiate is exported as `name`. */
export function sourceOf(program: Program, name: string): string {
  const members = new Map<string, string>();
  const wanted = new Set<string>(program.calls.map(({ method }) => method));
  if (program.calls.some(({ kind }) => kind !== "method")) wanted.add("begin");
  let parent = "";
  for (const member of wanted) {
    const routine = routines.find((each) => each === member);
    let text = routine ? routineSource(program, routine) : (fixedMembers[member] ?? "");
    for (const [, used = ""] of text.matchAll(/(?:this|other|Self|o\d+|\))\.(#?\w+)/g)) {
      wanted.add(used);
    }
    if (/addThrough|peer/.test(text)) wanted.add("add");
    if (member === "inherited") {
      parent = `@versioned\nclass ${name}Base {\n  ${text}\n}\n`;
      text = `override async inherited(${PARAMETERS}) {
    this.b ^= 1;\n    return super.inherited(x + 1, ${ONWARD});\n  }`;
    }
    if (text) members.set(member, text);
  }
  const [heritage, superCall] = parent ? [` extends ${name}Base`, " super(); "] : ["", ""];
  const source = `${parent}@versioned\nexport class ${name}${heritage} {
  b = 2;
  constructor(public a: number) {${superCall}}
  ${[...members.values()].reverse().join("\n  ")}\n}\n`;
  return source.replaceAll("Self", name);
}

function routineSource({ bodies }: Program, routine: Routine): string {
  const body = bodies[routine].parts.map(print).filter((statement) => statement.trim() !== "");
  const words = new Set(body.join(" ").match(/\w+/g));
  const used = Object.entries(locals).flatMap(([name, local]) => (words.has(name) ? [local] : []));
  const isEntry = routine === "first" || routine === "second";
  const shown = used.map(([, expression]) => expression);
  const result = words.has("u") ? shown : ["x", ...shown];
  const statements = [
    isEntry ? `void entered.${routine};` : "",
    ...used.map(([declaration]) => declaration),
    ...body,
    routine === "recur" ? `if (x > 0) return [1 + this.recur(x - 1, ${ONWARD})[0]];` : "",
    `return [${(isEntry ? result : result.slice(0, 1)).join(", ")}];`,
  ];
  const block = `{\n    ${statements.filter(Boolean).join("\n    ")}\n  }`;
  if (routine === "arrow") return `arrow = async (${PARAMETERS}) => ${block};`;
  return `${isAsync(routine) ? "async " : ""}${routine}(${PARAMETERS}) ${block}`;
}

export function isAsync(routine: Routine): boolean {
  return !["helper", "#hidden", "recur"].includes(routine);
}
