// Says which of a method's outside calls a reconciliation can make again, and why.
import { ts } from "ts-morph";
import type { CallLink, OutsideCallAnalysis, RerunCause } from "../analysis.js";
import type { Source } from "../front/source.js";
import { contains, excerpt, spanOf } from "../front/syntax.js";
import { calleeOf, nameOf } from "./call-syntax.js";
import { type DependenceGraph, mayPrecede } from "./dependence-graph.js";
import type { Call, OutsideCall, Step } from "./ir.js";
import { sharedProduct, sureLink, suspectedLink } from "./links.js";
import { pathOf, type Place } from "./places.js";
import { reports } from "./verbs.js";

export interface Forecast extends OutsideCall {
  readonly step: Step;
  readonly causes: RerunCause[];
  readonly suspicions: RerunCause[];
}

/** The callable methods that can make a place stale for this one. */
export type Writers = (place: Place) => string[];

export function forecast(source: Source, graph: DependenceGraph, writersOf: Writers): Forecast[] {
  const calls = graph.steps.flatMap((step) =>
    step.calls.map((call): Forecast => {
      const causes = causesInData(graph.likely, step, call, writersOf);
      return { ...call, step, causes, suspicions: [] };
    }),
  );
  if (calls.every(({ causes }) => causes.length === 0)) return calls;

  const { scopes } = source;
  const canLink = (call: Forecast): boolean =>
    !isAtMostOnce(source, call.node) && !reports(nameOf(call.node));
  const pairs = calls.filter(canLink).flatMap((later, index, all) =>
    all
      .slice(0, index)
      .filter(({ node }) => !contains(node, later.node) && !contains(later.node, node))
      .filter(({ step }) => step === later.step || mayPrecede(step, later.step))
      .map((earlier) => [earlier, later] as const),
  );

  for (const [earlier, later] of pairs) {
    const product = sharedProduct(scopes, earlier.node, later.node);
    later.causes.push(...inherited(earlier, product ?? sureLink(earlier, later), later.causes));
    earlier.causes.push(...inherited(later, product, earlier.causes));
  }
  for (const [earlier, later] of pairs) {
    const hint = suspectedLink(scopes, earlier, later);
    later.suspicions.push(...inherited(earlier, hint, [...later.causes, ...later.suspicions]));
  }
  return calls;
}

function causesInData(
  graph: DependenceGraph,
  step: Step,
  call: OutsideCall,
  writersOf: Writers,
): RerunCause[] {
  const causes = new Map<string, RerunCause>();
  for (const { place, through } of graph.origins(step, call.inputs)) {
    const attribute = pathOf(place);
    const writers = place.root === "this" && !causes.has(attribute) ? writersOf(place) : [];
    if (writers.length === 0) continue;
    causes.set(attribute, { attribute, through: through.map(({ id }) => id), writers });
  }
  return [...causes.values()];
}

/** The further causes that a call takes from another, if the two have something in common. */
function inherited(other: Forecast, shared: string | undefined, known: RerunCause[]): RerunCause[] {
  if (!shared) return [];
  const link: CallLink = { callee: calleeText(other.node), span: spanOf(other.node), shared };
  return other.causes
    .filter((cause) => !known.some(({ attribute }) => attribute === cause.attribute))
    .map((cause) => ({ ...cause, link }));
}

export function describeCall(source: Source, call: Forecast): OutsideCallAnalysis {
  const { node, step, awaited, causes, suspicions } = call;
  const span = spanOf(node);
  return {
    step: step.id,
    span,
    callee: calleeText(node),
    awaited,
    atMostOnce: isAtMostOnce(source, node),
    causes,
    suspicions,
    accepted: source.accepts(span) || source.accepts(spanOf(step.node)),
  };
}

function isAtMostOnce(source: Source, call: Call): boolean {
  return source.reknitExport(calleeOf(call)) === "atMostOnce";
}

/** The callee without the arguments along its chain: `db.insert().values`. */
function calleeText(call: Call): string {
  const textOf = (node: ts.Expression): string => {
    if (ts.isCallExpression(node)) return `${textOf(node.expression)}()`;
    if (ts.isPropertyAccessExpression(node)) return `${textOf(node.expression)}.${node.name.text}`;
    return excerpt(node);
  };
  return textOf(calleeOf(call));
}
