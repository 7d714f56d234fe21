// Turns a class's graphs into plain data, and warns of the outside calls that can run again.
import { ts } from "ts-morph";
import type {
  ClassAnalysis,
  MethodAnalysis,
  OutsideCallAnalysis,
  RerunCause,
} from "../analysis.js";
import * as classes from "../front/classes.js";
import type { Source } from "../front/source.js";
import { contains, excerpt, isStatic, spanOf } from "../front/syntax.js";
import type { ClassGraphs } from "./class-graphs.js";
import type { OutsideCall, Step } from "./ir.js";
import { attributePaths, overlaps, pathOf, type Place } from "./places.js";
import type { Regions } from "./regions.js";

export function analyseClass(source: Source, graphs: ClassGraphs, regions: Regions): ClassAnalysis {
  const { compiled } = graphs;
  const family = classes.lineage(compiled).reverse();
  const methods = family
    .flatMap((owner) => owner.methods)
    .filter(({ member }) => !ts.isConstructorDeclaration(member) && !isStatic(member))
    .filter((method) => classes.lookUp(compiled, method.name).includes(method));
  const stepsOf = (method: classes.Method): Step[] =>
    [method, ...graphs.reach(method)].flatMap((each) => graphs.of(each).steps);
  const writes = new Map(methods.map((m) => [m, stepsOf(m).flatMap((step) => step.writes)]));
  const writersOf = (place: Place): string[] =>
    methods
      .filter((m) => classes.isCallable(m) && writes.get(m)?.some((w) => overlaps(w, place)))
      .map(({ name }) => name);

  function analyseCall(method: classes.Method, step: Step, call: OutsideCall): OutsideCallAnalysis {
    const causes = new Map<string, RerunCause>();
    for (const { place, through } of graphs.of(method).origins(step, call.inputs)) {
      const attribute = pathOf(place);
      const writers = place.root === "this" && !causes.has(attribute) ? writersOf(place) : [];
      if (writers.length === 0) continue;
      causes.set(attribute, { attribute, through: through.map(({ id }) => id), writers });
    }
    const span = spanOf(call.node);
    const callee = excerpt(call.node.expression);
    const accepted = source.accepts(span) || source.accepts(spanOf(step.node));
    const [cause] = causes.values();
    const canReconcile = attributePaths(writes.get(method) ?? []).length > 0;
    if (cause && call.awaited && !accepted && canReconcile && classes.isCallable(method)) {
      source.report("outside-call-reruns", span, callee, cause.attribute, cause.writers.join(", "));
    }
    const { awaited } = call;
    return { step: step.id, span, callee, awaited, causes: [...causes.values()], accepted };
  }

  function analyseMethod(method: classes.Method): MethodAnalysis {
    const graph = graphs.of(method);
    const steps = graph.steps.map((step) => ({
      id: step.id,
      kind: step.kind,
      span: spanOf(step.node, step.end),
      text: excerpt(step.node, step.end),
      reads: attributePaths(step.reads),
      writes: attributePaths(step.writes),
      criticalInputs: attributePaths(step.reads.filter((place) => graph.isInput(place, step))),
      region: headsRegion(step, regions),
    }));
    return {
      name: method.name,
      callable: classes.isCallable(method),
      span: spanOf(method.member),
      reads: attributePaths(stepsOf(method).flatMap(({ reads }) => reads)),
      writes: attributePaths(writes.get(method) ?? []),
      criticalInputs: [...new Set(steps.flatMap((step) => step.criticalInputs))].sort(),
      steps,
      dependences: graph.dependences(),
      outsideCalls: graph.steps.flatMap((s) => s.calls.map((call) => analyseCall(method, s, call))),
    };
  }

  return {
    name: compiled.name ?? "default",
    span: spanOf(compiled.node),
    attributes: [...new Set(family.flatMap(classes.attributesOf).map(classes.memberName))],
    methods: methods.map(analyseMethod),
  };
}

function headsRegion({ kind, node }: Step, regions: Regions): boolean {
  if (kind !== "loop") return kind !== "branch" && [...regions].some((r) => contains(node, r));
  return regions.has(node) || (ts.isLabeledStatement(node.parent) && regions.has(node.parent));
}
