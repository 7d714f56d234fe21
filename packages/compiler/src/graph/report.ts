// Turns a class's graphs into plain data, and warns of the outside calls that can run again.
import { ts } from "ts-morph";
import type {
  ClassAnalysis,
  MethodAnalysis,
  OutsideCallAnalysis,
  ReconciliationPath,
} from "../analysis.js";
import * as classes from "../front/classes.js";
import type { Source } from "../front/source.js";
import { collect, contains, excerpt, hasModifier, isStatic, spanOf } from "../front/syntax.js";
import { Aliases } from "./aliases.js";
import { isCall } from "./call-syntax.js";
import { warnOfCalls } from "./call-warnings.js";
import { isRefCall } from "./callees.js";
import type { ClassGraphs } from "./class-graphs.js";
import { warnOfKeptClocks } from "./clock.js";
import { describeCall, forecast } from "./forecast.js";
import type { Step } from "./ir.js";
import { ANY, attributePaths, overlaps, type Place } from "./places.js";
import type { Regions } from "./regions.js";

/** Gives a method's path, and the expressions that its procedure skips. */
export type PathFinder = (
  graphs: ClassGraphs,
  method: classes.Method,
) => { readonly path: ReconciliationPath; readonly saved: readonly ts.Node[] };

export function analyseClass(
  source: Source,
  graphs: ClassGraphs,
  regions: Regions,
  findPath: PathFinder,
): ClassAnalysis {
  const { compiled } = graphs;
  const family = classes.lineage(compiled).reverse();
  const methods = family
    .flatMap((owner) => owner.methods)
    .filter(({ member }) => !ts.isConstructorDeclaration(member) && !isStatic(member))
    .filter((method) => classes.lookUp(compiled, method.name).includes(method));
  const stepsOf = (method: classes.Method): Step[] =>
    [method, ...graphs.reach(method)].flatMap((each) => graphs.of(each).steps);
  const likelyWrites = new Map(methods.map((m) => [m, stepsOf(m).flatMap((s) => s.likely.writes)]));
  // A private method that nothing here calls is a hook, which a base class in another file calls.
  const helpers = new Set(family.flatMap(({ methods }) => methods.flatMap((m) => graphs.reach(m))));
  const entries = methods.filter(
    (method) =>
      classes.isCallable(method) || !(helpers.has(method) || ts.isAccessor(method.member)),
  );
  const isFixed = fixedKeys(source);
  const reaches = (write: Place, place: Place): boolean => {
    const [written, read] = [write.path.at(-1), place.path[write.path.length - 1] ?? ""];
    const isSpared = written === ANY ? isFixed(read) : written === "length" && read === ANY;
    return overlaps(write, place) && !isSpared;
  };
  const writersOf = (place: Place): string[] =>
    entries
      .filter((method) => likelyWrites.get(method)?.some((write) => reaches(write, place)))
      .map(({ name }) => name);

  /** A method that writes nothing, here or through a `Ref`, is never reconciled. */
  function canReconcile(method: classes.Method): boolean {
    const callsRef = (each: classes.Method): boolean =>
      collect(each.code, isCall).some((call) =>
        isRefCall({ source, compiled, method: each }, call),
      );
    const writesItself = attributePaths(likelyWrites.get(method) ?? []).length > 0;
    return writesItself || [method, ...graphs.reach(method)].some(callsRef);
  }

  function analyseCalls(method: classes.Method): OutsideCallAnalysis[] {
    const rivals = canReconcile(method) ? writersOf : () => [];
    const graph = graphs.of(method);
    const calls = forecast(source, graph, rivals);
    if (classes.isCallable(method)) {
      warnOfCalls(source, calls);
      const aliases = new Aliases(source.scopes, method.code);
      warnOfKeptClocks(source, method.code, { aliases, graph, writersOf: rivals });
    }
    return calls.map((call) => describeCall(source, call));
  }

  function analyseMethod(method: classes.Method): MethodAnalysis {
    const graph = graphs.of(method);
    const { path, saved } = findPath(graphs, method);
    const steps = graph.steps.map((step) => ({
      id: step.id,
      kind: step.kind,
      span: spanOf(step.node, step.end),
      end: step.node.end,
      text: excerpt(step.node, step.end),
      reads: attributePaths(step.reads),
      writes: attributePaths(step.writes),
      criticalInputs: attributePaths(step.reads.filter((place) => graph.isInput(place, step))),
      region: headsRegion(step, regions),
      saved: step.kind === "statement" && saved.some((node) => contains(step.node, node)),
    }));
    return {
      name: method.name,
      callable: classes.isCallable(method),
      span: spanOf(method.member),
      reads: attributePaths(stepsOf(method).flatMap(({ reads }) => reads)),
      writes: attributePaths(stepsOf(method).flatMap(({ writes }) => writes)),
      criticalInputs: [...new Set(steps.flatMap((step) => step.criticalInputs))].sort(),
      steps,
      dependences: graph.dependences(),
      outsideCalls: analyseCalls(method),
      path,
    };
  }

  return {
    name: compiled.name ?? "default",
    span: spanOf(compiled.node),
    attributes: [...new Set(family.flatMap(classes.attributesOf).map(classes.memberName))],
    methods: methods.map(analyseMethod),
  };
}

/** An entity's methods leave its id as it is, and each primitive that it declares `readonly`. */
function fixedKeys({ file }: Source): (key: string) => boolean {
  const fields = collect(file, (node) => ts.isPropertyDeclaration(node) || ts.isParameter(node));
  const names = (fields as ts.PropertyDeclaration[])
    .filter((field) => hasModifier(field, ts.SyntaxKind.ReadonlyKeyword))
    .filter(({ type }) => /^(string|number|bigint|boolean)$/.test(type?.getText() ?? ""))
    .map(classes.memberName);
  return (key) => /^id$|Id$/.test(key) || names.includes(key);
}

function headsRegion({ kind, node }: Step, regions: Regions): boolean {
  if (kind !== "loop") return kind !== "branch" && [...regions].some((r) => contains(node, r));
  return regions.has(node) || (ts.isLabeledStatement(node.parent) && regions.has(node.parent));
}
