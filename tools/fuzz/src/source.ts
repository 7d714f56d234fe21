// The source text of a program. Only what the code mentions is printed, so a program is cheap to
// compile, and shrinks to what matters.
import { globals, locals, members } from "./grammar/index.js";
import { isAsync, isEntry, print, type Program, type Routine, routines } from "./program.js";
import * as world from "./world/index.js";

/** A program's classes in each of two files, without the imports. */
export interface Sources {
  readonly main: string;
  readonly parts: string;
}

const PARAMETERS = "x: number, y: number, input, other, base, me";
const ONWARD = "y, input, other, base, me";
const MEMBER = /(?:this\.part|this|other|Self|\bo\d+|\))\.(#?\w+)/g;
/** These hold readings of a clock, which no two runs share. */
const UNCOMPARED = ["#stamp", "#date"];

/** The class to instantiate is exported as `Subject` and the suffix. */
export function sourcesOf(program: Program, suffix: number): Sources {
  const { isSpread, hasFactory, calls } = program;
  const entries = [...calls.map(({ method }) => method), ...(hasFactory ? ["open"] : [])];
  const wanted = membersUsed(program, entries);
  const isDerived = wanted.has("inherited");
  let [parts, heritage, superCall] = ["", "", ""];

  if (wanted.has("part")) {
    const own = membersUsed(program, wanted.has("delegated") ? ["delegated"] : []);
    const fields = ["b = 1;", "constructor(public a = 0) {}", ...membersSource(program, own)];
    parts += classSource("export class Part", fields);
  }
  wanted.delete("delegated");
  if (isDerived) {
    const own = [...membersUsed(program, ["inherited"])].filter((name) => name.startsWith("#"));
    const fields = membersSource(program, new Set([...own, "inherited"]));
    const text = classSource(`${isSpread ? "" : "@versioned\n"}export class Parent`, fields);
    parts += isSpread ? text.replaceAll("Self", "(this.constructor as any)") : text;
    [heritage, superCall] = [" extends Parent", " super(); "];
  }
  const subject = classSource(`@versioned\nexport class Self${heritage}`, [
    "b = 2;",
    `${hasFactory ? "private " : ""}constructor(public a: number) {${superCall}}`,
    ...membersSource(program, wanted, isDerived),
  ]);
  const named = (text: string): string =>
    text.replace(/\b(Self|Part|Parent)\b/g, (name) => name.replace("Self", "Subject") + suffix);
  return { main: named(isSpread ? subject : parts + subject), parts: isSpread ? named(parts) : "" };
}

const exportsByFile = {
  reknit: ["afterCommit", "atMostOnce", "onDiscard", "refOf", "separately", "versioned"],
  "./world.js": Object.keys(world),
  "./domain.js": [
    ...["AUDIT", "Cents", "GiftLine", "LIMITS", "Line", "Meter", "Note", "PLANS"],
    ...["Recent", "Refusal", "Tier"],
  ],
};

/** The imports and module variables that these classes need. `parts` is the other file's text. */
export function headerOf(classes: string, parts = ""): string {
  const mentioned = wordsOf(classes);
  const declarations = Object.entries(globals).flatMap(([name, text]) =>
    mentioned.has(name) ? [`${text}\n`] : [],
  );
  const words = new Set([...mentioned, ...wordsOf(declarations.join(""))]);
  const fromParts = parts.match(/(?<=export class )\w+/g) ?? [];
  const imports = Object.entries({ ...exportsByFile, "./parts.js": fromParts }).map(
    ([file, names]) => {
      const used = names.filter((name) => words.has(name));
      return used.length > 0 ? `import { ${used.join(", ")} } from "${file}";\n` : "";
    },
  );
  return [...imports, ...declarations].join("");
}

/** The members that those given mention, however indirectly. */
function membersUsed(program: Program, first: readonly string[]): Set<string> {
  const wanted = new Set(first);
  for (const name of wanted) {
    // What a nested class's method mentions are members of that class.
    const text = name === "delegated" && !first.includes(name) ? "" : memberSource(program, name);
    for (const [, used = ""] of text.matchAll(MEMBER)) wanted.add(used);
    if (text.includes("this.part")) wanted.add("part");
    if (/addThrough|peer/.test(text)) wanted.add("add");
    if (text.includes("selectSum")) wanted.add("history");
  }
  return wanted;
}

function membersSource(program: Program, wanted: Set<string>, isDerived = false): string[] {
  const names = [...Object.keys(members), ...routines].filter((name) => wanted.has(name));
  const override = `override async inherited(${PARAMETERS}) {
    this.b ^= 1;\n    return super.inherited(x + 1, ${ONWARD});\n  }`;
  const texts = names.map((name) =>
    isDerived && name === "inherited" ? override : memberSource(program, name),
  );
  const hidden = names.filter((name) => name[0] === "#" && name in members);
  const fields = hidden.filter((name) => !UNCOMPARED.includes(name)).map((name) => `this.${name}`);
  if (fields.length === 0) return texts;
  const [above, below] = isDerived ? [", super.reveal?.()", " super.conceal?.(all.at(-1));"] : [];
  return [
    ...texts,
    `reveal() { return [${fields.join(", ")}${above ?? ""}]; }`,
    `conceal(all) { [${fields.join(", ")}] = all;${below ?? ""} }`,
  ];
}

function memberSource(program: Program, name: string): string {
  const routine = routines.find((each) => each === name);
  if (routine) return routineSource(program, routine);
  return Object.hasOwn(members, name) ? (members[name] ?? "") : "";
}

function classSource(head: string, body: readonly string[]): string {
  return `${head} {\n  ${body.join("\n  ")}\n}\n`;
}

function routineSource({ bodies }: Program, routine: Routine): string {
  const body = bodies[routine].parts.map(print).filter((statement) => statement.trim() !== "");
  const words = wordsOf(body.join(" "));
  const used = Object.entries(locals).flatMap(([name, local]) => (words.has(name) ? [local] : []));
  const shown = used.map(([, expression]) => expression);
  const result = words.has("u") ? shown : ["x", ...shown];
  const statements = [
    ...used.map(([declaration]) => declaration),
    ...body,
    routine === "recur" ? `if (x > 0) return [1 + this.recur(x - 1, ${ONWARD})[0]];` : "",
    `return [${(isEntry(routine) ? result : result.slice(0, 1)).join(", ")}];`,
  ];
  const block = `{\n    ${statements.filter(Boolean).join("\n    ")}\n  }`;
  if (routine === "arrow") return `arrow = async (${PARAMETERS}) => ${block};`;
  const parameters = PARAMETERS + (words.has("dto") ? ", dto = new OrderDto()" : "");
  return `${isAsync(routine) ? "async " : ""}${routine}(${parameters}) ${block}`;
}

/** The names in some code, but for those of properties. */
function wordsOf(code: string): Set<string> {
  return new Set(code.match(/(?<![^.]\.|\w)\w+/g));
}
