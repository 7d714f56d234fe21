import { ts } from "ts-morph";
import { findConstantVariables, findUses } from "../front/constants.js";
import { findFunctions, type MadeFunction } from "../front/functions.js";
import { findLastingValues } from "../front/lasting-values.js";
import { mutators } from "../front/library.js";
import { ModuleState } from "../front/module-state.js";
import { obstacleIn } from "../front/plain-classes.js";
import type { Source } from "../front/source.js";
import { collect, isAccess, isTarget, keyOf, rootOf } from "../front/syntax.js";
import type { ClassGraphs } from "../graph/class-graphs.js";
import { findRegions, type Regions } from "../graph/regions.js";
import { emitClass } from "./class.js";
import type { Plan } from "./context.js";
import { Names } from "./names.js";
import { Output } from "./output.js";
import { type Origin, Table } from "./table.js";
import { Twins } from "./twins.js";

export interface Module {
  readonly source: Source;
  readonly origin: Origin;
  /** The versioned classes and their ancestors, and the regions in their methods. */
  readonly inPlace: readonly ClassGraphs[];
  readonly regions: Regions;
  readonly plain: readonly ClassGraphs[];
}

export interface Emitted {
  readonly code: string;
  readonly mappings: string;
  readonly names: Names;
  /** The code of the twins, as members of a class. */
  readonly members: readonly string[];
  /** The code that reconciles each method that has a twin: its procedure, or else that twin. */
  readonly procedures: ReadonlyMap<ts.Node, string>;
}

export function emitModule(module: Module, withTwins: boolean): Emitted {
  const { source, inPlace, plain } = module;
  // A class inside another's method goes first, since inner edits must precede outer ones.
  const classes = [...inPlace, ...plain]
    .sort((a, b) => a.compiled.node.end - b.compiled.node.end)
    .map((graphs) => ({ graphs, functions: findFunctions(source.scopes, graphs.compiled) }));
  const functions = classes.flatMap((each) => each.functions);
  const plan = planOf(module, functions, withTwins);
  const { names } = plan.output;
  const twins = new Twins(plan);

  for (const { node, name } of findLastingValues(source)) {
    plan.output.wrap(node, ...plan.table.lasting(node, name));
  }
  for (const { graphs, functions } of classes) {
    const arrows = functions.filter((f) => f.kind !== "bound").filter((f) => f.kind !== "constant");
    const owner = { graphs, isInPlace: inPlace.includes(graphs), arrows };
    emitClass(owner, plan, withTwins ? twins : undefined);
  }
  declareConstants(module, plan);
  plan.table.finish();
  if (inPlace.length > 0) importRuntime(plan);
  return { ...twins.assemble(), names };
}

function planOf(module: Module, functions: readonly MadeFunction[], withTwins: boolean): Plan {
  const { source, origin, inPlace, plain } = module;
  const output = new Output(source, new Names(source, origin.path));
  const mutated = [...inPlace, ...plain]
    .flatMap(({ compiled }) => collect(compiled.node, isAccess))
    .filter((access) => isTarget(access) || mutators.has(keyOf(access) ?? ""))
    .map(rootOf)
    .filter(ts.isIdentifier)
    .map(({ text }) => text);
  const usesOnDiscard =
    source.text.includes("onDiscard") &&
    collect(source.file, ts.isCallExpression).some(
      ({ expression }) => source.reknitExport(expression) === "onDiscard",
    );
  const obstacles = plain.flatMap(({ compiled: { node } }) => {
    const obstacle = obstacleIn(source, node);
    return obstacle ? [[node, obstacle] as const] : [];
  });
  const twinRegions = withTwins ? source.quietly(() => findRegions(source, plain)) : [];
  return {
    output,
    table: new Table(output, origin),
    obstacles: new Map(obstacles),
    functions: new Map(functions.map((made) => [made.node, made])),
    regions: new Set([...module.regions, ...twinRegions]),
    mutated: new Set(mutated),
    moduleState: new ModuleState(
      source,
      inPlace.map(({ compiled }) => compiled.node),
    ),
    usesOnDiscard,
    copy: "in place",
  };
}

/** Each is declared as soon as it exists, since the module may await before it ends. */
function declareConstants({ source, inPlace, plain }: Module, plan: Plan): void {
  const { output, table } = plan;
  const declared = new Set<string>();
  const declare = (name: string, properties: string, statement: ts.Node): void => {
    if (declared.has(name)) return;
    declared.add(name);
    const ending = /[;}]$/.test(statement.getText()) && !ts.isVariableStatement(statement);
    const declaration = table.declaration(name, name, properties);
    output.text.appendLeft(statement.end, `${ending ? "" : ";"} ${declaration}`);
  };
  const topOf = (node: ts.Node) => ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent))!;

  for (const { name, expression, statement } of findConstantVariables(source)) {
    declare(name, `value: ${expression}`, statement);
  }
  for (const made of plan.functions.values()) {
    if (made.kind !== "constant") continue;
    declare(made.name, `value: ${made.node.getText()}`, topOf(made.node));
  }
  for (const { node } of [...inPlace, ...plain].map(({ compiled }) => compiled)) {
    for (const name of findUses(source.scopes, node)) {
      declare(name, `read: () => ${name}`, topOf(node));
    }
  }
}

function importRuntime({ output }: Plan): void {
  const first = output.source.file.statements.find(
    (statement) =>
      !ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression),
  );
  const { runtime } = output.names;
  const opening = ts.isExternalModule(output.source.file)
    ? `import * as ${runtime} from "reknit/emitted";\n`
    : `const ${runtime} = require("reknit/emitted");\n`;
  output.text.appendLeft(first?.getStart() ?? 0, opening + output.takeDeclarations());
}
