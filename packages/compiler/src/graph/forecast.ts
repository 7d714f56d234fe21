// Says which of a method's outside calls a reconciliation can make again, and why.
import { ts } from "ts-morph";
import type { CallLink, OutsideCallAnalysis, RerunCause } from "../analysis.js";
import type { Scopes } from "../front/scopes.js";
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

  const linkable = calls.filter(
    ({ node }) => !isAtMostOnce(source, node) && !reports(nameOf(node)),
  );
  linkable.forEach((later, index) => {
    const feeders = graph.likely.feeders(later.step, later.inputs);
    const before = linkable
      .slice(0, index)
      .filter(({ step }) => step === later.step || mayPrecede(step, later.step));
    for (const earlier of before) {
      const isPart = contains(later.node, earlier.node);
      if (isPart || feeders.has(earlier.step)) add(later.causes, earlier.causes.filter(isByLink));
      if (!isPart) link(source.scopes, earlier, later);
    }
  });
  return calls.map((call) => ({ ...call, suspicions: beyond(call.causes, call.suspicions) }));
}

function link(scopes: Scopes, earlier: Forecast, later: Forecast): void {
  const product = sharedProduct(scopes, earlier.node, later.node);
  add(later.causes, causesBy(product ?? sureLink(earlier, later), earlier));
  add(earlier.causes, causesBy(product, later));
  add(later.suspicions, causesBy(suspectedLink(scopes, earlier, later), earlier));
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

/** A call's causes as they are for another, if the two have something in common. */
function causesBy(shared: string | undefined, { node, causes }: Forecast): RerunCause[] {
  if (!shared) return [];
  const link: CallLink = { callee: calleeText(node), span: spanOf(node), shared };
  return causes.map((cause) => ({ ...cause, link }));
}

const isByLink = ({ link }: RerunCause): boolean => link !== undefined;

function add(causes: RerunCause[], further: RerunCause[]): void {
  causes.push(...beyond(causes, further));
}

/** One cause for each attribute is enough. */
function beyond(known: RerunCause[], causes: RerunCause[]): RerunCause[] {
  return causes.filter((cause) => !known.some(({ attribute }) => attribute === cause.attribute));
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
