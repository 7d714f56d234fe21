// Faults planted in a temporary copy of the build, to show that generated programs find them.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { campaign } from "./campaign.js";
import type { GroupName } from "./grammar/index.js";
import { loadProduct, type Product, root } from "./product.js";
import type { Search } from "./search.js";

export interface Mutant {
  readonly name: string;
  readonly file: string;
  readonly from: string;
  readonly to: string;
  /** The forms that can meet it, beside the core. */
  readonly groups: readonly GroupName[];
}

const inPackage =
  (folder: string) =>
  (name: string, file: string, from: string, to: string, ...groups: GroupName[]): Mutant => ({
    name,
    file: `${folder}/src/${file}.js`,
    from,
    to,
    groups,
  });
const [compiler, runtime] = [inPackage("compiler"), inPackage("runtime")];

export const mutants: readonly Mutant[] = [
  compiler("Assignments to locals are missed", "front/scopes", "isTarget(reference)", "false"),
  compiler(
    "Locals that are only read are no inputs",
    "front/scopes",
    "variables.add(variable);",
    "if (isTarget(reference)) variables.add(variable);",
  ),
  compiler(
    "Calls of functions are not journaled",
    "emit/call-sites",
    "!ts.isPropertyAccessExpression(callee)",
    "ts.isIdentifier(callee)) return true; if (!ts.isPropertyAccessExpression(callee)",
  ),
  compiler(
    "Every argument is taken for a module's variable",
    "emit/call-sites",
    "input && context.isForeign(input) &&",
    "input &&",
  ),
  compiler(
    "A return inside a region is lost",
    "emit/captures",
    "`if (${exit}) return",
    "`if (false) return",
  ),
  compiler(
    "Iterating an answer is no use of it",
    "emit/rewrite",
    "return parent.expression === node;",
    "return false;",
  ),
  runtime("An array's length is never stale", "drafts/list-draft", "if (!holds)", "if (false)"),
  runtime(
    "A test for presence is no read",
    "drafts/draft",
    'cell.seen = "presence";',
    'cell.seen = "nothing";',
  ),
  runtime(
    "An answer is served twice in one run",
    "journal/replay",
    "step.run = this.run.number;",
    "",
  ),
  runtime("A kept answer keeps later changes", "journal/data/counterparts", "!isAsItWas", "false"),
  runtime(
    "A kept step's writes are dropped",
    "journal/playback",
    "draft.change(event.change, key, value);",
    "",
  ),
  runtime("A used-up object is used again", "journal/hindsight", "if (usedUp)", "if (false)"),
  runtime(
    "Listings are not validated",
    "transactions/transaction",
    "!this.session.holds(listing)",
    "false",
  ),
  runtime(
    "Links between calls are not followed",
    "journal/verdict",
    "if (context || !links)",
    "if (true)",
    "links",
  ),
  runtime(
    "Changes to the caller's instance stay",
    "journal/data/undo-log",
    "revert(change) &&",
    "",
    "links",
    "shared",
  ),
  runtime(
    "A copy lacks its private fields",
    "journal/data/entities",
    "Reflect.set(object, field, value)",
    "",
    "classes",
  ),
  runtime(
    "Another caller's task joins",
    "transactions/provenance",
    '"watched" : "held"',
    '"joins" : "joins"',
    "queues",
  ),
  runtime(
    "A procedure keeps a call whose arguments changed",
    "journal/saved-calls",
    "isSameContents(call.args, args)",
    "true",
    "direct",
  ),
  runtime(
    "A saved local stands whatever its inputs",
    "journal/saved-calls",
    " || !isSameContents(local.inputs, inputs)",
    "",
    "direct",
  ),
  runtime(
    "Saved calls are lost to the journal",
    "journal/saved-calls",
    "call instanceof Local)",
    'call instanceof Local || call.outcome === "fulfilled")',
    "direct",
  ),
  runtime(
    "A procedure passes over a callback's messages",
    "journal/journal",
    "steps.every(isOver)",
    'steps.every((step) => step.outcome !== "pending")',
    "callbacks",
  ),
  compiler(
    "A statement that reads an attribute is saved",
    "graph/saved-locals",
    "syntax.isThis(node) ||",
    "",
    "direct",
  ),
  compiler(
    "A draft leaves its local",
    "emit/direct",
    "ts.isIdentifier(node))\n",
    "false)\n",
    "direct",
  ),
  runtime(
    "A scan reads no element",
    "drafts/list-draft",
    ".elements.add(position);",
    ";",
    "direct",
  ),
  runtime(
    "A slot is read without a note",
    "drafts/record-draft",
    "this.readSlots |= 1 << at;",
    ";",
    "direct",
  ),
  runtime(
    "A slot outlasts a write to its cell",
    "drafts/record-draft",
    "value);\n        this.vacate(this.slotOf(key));",
    "value);",
    "direct",
  ),
  runtime(
    "An overtaken run is committed as it is",
    "transactions/transaction",
    "this.#mergeSimply() || !this.#reconcileAtOnce()",
    "run.objects.actives.forEach((it) => it.rebase(it.slot.latest)) ?? true",
    "direct",
  ),
  runtime("A scan reads no property", "drafts/scan", "!positions.has(position)", "true", "direct"),
];

export async function withMutant<T>(
  { name, file, from, to }: Mutant,
  use: (product: Product) => Promise<T>,
): Promise<T> {
  // Inside the checkout, so that the copy finds its dependencies.
  mkdirSync(join(root, ".scratch"), { recursive: true });
  const copy = mkdtempSync(join(root, ".scratch/mutant-"));
  try {
    cpSync(join(root, "dist"), copy, { recursive: true });
    const text = readFileSync(join(copy, file), "utf8");
    if (!text.includes(from)) throw new Error(`Update "${name}": ${file} no longer has ${from}`);
    writeFileSync(
      join(copy, file),
      text.replace(from, () => to),
    );
    return await use(await loadProduct(copy));
  } finally {
    rmSync(copy, { recursive: true });
  }
}

/** Reports how soon each fault is found, and resolves to whether all were. */
export async function hunt({ store, ...range }: Search): Promise<boolean> {
  let survivors = 0;
  for (const mutant of mutants) {
    const verdict = await withMutant(mutant, async (product) => {
      const { value } = await campaign(
        { product, store },
        { ...range, groups: mutant.groups },
      ).next();
      if (value) return `program ${value.program.seed - range.seed + 1} (${value.fault.kind})`;
      survivors++;
      return `SURVIVED ${range.count} programs`;
    });
    console.log(`${mutant.name.padEnd(50)} ${verdict}`);
  }
  return survivors === 0;
}
