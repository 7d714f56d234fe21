// Says which of a method's outside calls a reconciliation can make again, and why.
import { ts } from "ts-morph";
import type { CallLink, OutsideCallAnalysis, RerunCause } from "../analysis.js";
import type { Scopes } from "../front/scopes.js";
import type { Source } from "../front/source.js";
import { contains, spanOf } from "../front/syntax.js";
import { calleeOf, calleeText, isReport } from "./call-syntax.js";
import { type DependenceGraph, mayPrecede, type Origin } from "./dependence-graph.js";
import type { Call, OutsideCall, Step } from "./ir.js";
import { sharedProduct, sureLink, suspectedLink, usesVariable } from "./links.js";
import { pathOf, type Place } from "./places.js";

export interface Forecast extends OutsideCall {
  readonly step: Step;
  readonly causes: RerunCause[];
  readonly suspicions: RerunCause[];
  /** Why a reconciliation can make it where the first run did not. */
  readonly triggers: RerunCause[];
}

/** The callable methods that can make a place stale for this one. */
export type Writers = (place: Place) => string[];

/** Why some of a step's reads, or all of them, can come out differently. */
type Causes = (step: Step, reads?: readonly Place[]) => RerunCause[];

export function forecast(source: Source, graph: DependenceGraph, writersOf: Writers): Forecast[] {
  const causesIn: Causes = (step, reads = step.likely.reads) =>
    causesAmong(graph.likely.origins(step, reads), writersOf);
  const calls = graph.steps.flatMap((step) =>
    step.calls.map((call): Forecast => {
      const causes = causesIn(step, call.inputs);
      const triggers = causesAmong(graph.likely.conditions(step, call.conditions), writersOf);
      return { ...call, step, causes, suspicions: [], triggers };
    }),
  );
  for (const step of graph.steps) {
    followOutsideWrites(source.scopes, step, calls, causesIn);
    followEarlyExit(graph.likely, step, calls, causesIn);
  }
  if (calls.every(({ causes, triggers }) => causes.length + triggers.length === 0)) return calls;

  const linkable = calls.filter(({ node }) => !isAtMostOnce(source, node) && !isReport(node));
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

/** `settings.plan = this.tier` reaches the later calls that use `settings`. */
function followOutsideWrites(scopes: Scopes, step: Step, calls: Forecast[], causesIn: Causes) {
  for (const name of step.outsideWrites) {
    const link = { callee: "an assignment", span: spanOf(name), shared: name.text };
    const causes = causesIn(step).map((cause) => ({ ...cause, link }));
    for (const call of calls) {
      if (mayPrecede(step, call.step) && usesVariable(scopes, call.node, name))
        add(call.causes, causes);
    }
  }
}

/** A stream cannot be read twice. To read further than the first run did, it is asked for again. */
function followEarlyExit(graph: DependenceGraph, exit: Step, calls: Forecast[], causesIn: Causes) {
  if (!ts.isBreakStatement(exit.node) && !ts.isReturnStatement(exit.node)) return;
  const heads = exit.arms.map(({ head }) => head);
  heads.forEach((loop, depth) => {
    if (!ts.isForOfStatement(loop.node) || !loop.node.awaitModifier) return;
    if (exit.leaves && !contains(exit.leaves, loop.node)) return;
    const sources = graph.feeders(loop, loop.likely.reads).add(loop);
    const opener = calls.findLast(({ step, awaited }) => awaited && sources.has(step));
    for (const guard of heads.slice(depth + 1)) if (opener) add(opener.causes, causesIn(guard));
  });
}

function link(scopes: Scopes, earlier: Forecast, later: Forecast): void {
  const product = sharedProduct(scopes, earlier.node, later.node);
  // A call that only the reconciliation makes is news too, unless the later one is as new.
  const news = { ...earlier, causes: [...earlier.causes] };
  add(news.causes, beyond(later.triggers, earlier.triggers));
  add(later.causes, causesBy(product ?? sureLink(scopes, earlier, later), news));
  add(earlier.causes, causesBy(product, later));
  add(later.suspicions, causesBy(suspectedLink(scopes, earlier, later), news));
}

function causesAmong(origins: readonly Origin[], writersOf: Writers): RerunCause[] {
  const causes = new Map<string, RerunCause>();
  for (const { place, through } of origins) {
    const attribute = pathOf(place);
    const writers = place.root === "this" && !causes.has(attribute) ? writersOf(place) : [];
    if (writers.length === 0) continue;
    causes.set(attribute, { attribute, through: through.map(({ id }) => id), writers });
  }
  const isPartOfAnother = ({ attribute }: RerunCause): boolean =>
    attribute.endsWith(".length") && causes.has(attribute.slice(0, -".length".length));
  return [...causes.values()].filter((cause) => !isPartOfAnother(cause));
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
