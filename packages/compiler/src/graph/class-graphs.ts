import { ts } from "ts-morph";
import { type CompiledClass, lineage, lookUp, type Method } from "../front/classes.js";
import { boundNames } from "../front/scopes.js";
import type { Source } from "../front/source.js";
import { type Access, collect, isStatic, isTarget, isThis, keyOf } from "../front/syntax.js";
import { Aliases } from "./aliases.js";
import { DependenceGraph } from "./dependence-graph.js";
import type { OutsideCall, Summary } from "./ir.js";
import { lower } from "./lowering.js";
import { distinct, type Place } from "./places.js";

const nothing: Summary = { reads: [], writes: [], result: [], altered: [], calls: [], helpers: [] };

/** The dependence graph of each method, with `this.name` meaning what it means on one class. */
export class ClassGraphs {
  readonly #graphs = new Map<Method, DependenceGraph>();
  readonly #summaries = new Map<Method, Summary>();
  readonly #lowering = new Set<Method>();

  constructor(
    private readonly source: Source,
    readonly compiled: CompiledClass,
  ) {}

  of(method: Method): DependenceGraph {
    let graph = this.#graphs.get(method);
    if (!graph) {
      this.#lowering.add(method);
      const steps = lower({
        source: this.source,
        compiled: this.compiled,
        method,
        aliases: new Aliases(this.source.scopes, method.code),
        helpers: (access) => this.#helpers(method, access),
        summarize: (helper) => this.#summary(helper),
      });
      this.#lowering.delete(method);
      this.#graphs.set(method, (graph = new DependenceGraph(steps)));
    }
    return graph;
  }

  /** Every method that a method can reach, itself included if it is recursive. */
  reach(method: Method): Method[] {
    const all = lineage(this.compiled).flatMap(({ methods }) => methods);
    const calledBy = (caller: Method): Method[] =>
      all.filter(({ member }) => this.#summary(caller).helpers.includes(member));
    const reached = new Set(calledBy(method));
    for (const helper of reached) for (const next of calledBy(helper)) reached.add(next);
    return [...reached];
  }

  #helpers(caller: Method, access: Access): Method[] {
    const name = keyOf(access);
    if (name === undefined || !isThis(access.expression) || isStatic(caller.member)) return [];
    const owner = lineage(this.compiled).find(({ methods }) => methods.includes(caller));
    const isSuper = access.expression.kind === ts.SyntaxKind.SuperKeyword;
    const start = isSuper ? owner?.parent : name.startsWith("#") ? owner : this.compiled;
    return lookUp(start, name).filter(
      ({ member }) => !ts.isSetAccessor(member) || isTarget(access),
    );
  }

  #summary(helper: Method): Summary {
    // A recursive call adds nothing that the call around it does not; `reach` closes the sets.
    if (this.#lowering.has(helper)) return nothing;
    let summary = this.#summaries.get(helper);
    if (!summary) this.#summaries.set(helper, (summary = summarize(helper, this.of(helper))));
    return summary;
  }
}

function summarize(method: Method, graph: DependenceGraph): Summary {
  const parameters = new Set<Place["root"]>(
    method.code.parameters.flatMap(({ name }) => boundNames(name)),
  );
  const isVisible = ({ root }: Place): boolean => root === "this" || parameters.has(root);
  const calls = new Map<ts.Node, OutsideCall>();
  for (const step of graph.steps) {
    for (const call of step.calls) {
      const inputs = graph.likely.origins(step, call.inputs).map(({ place }) => place);
      inputs.push(...(calls.get(call.node)?.inputs ?? []));
      const conditions = graph.likely.conditions(step, call.conditions).map(({ place }) => place);
      calls.set(call.node, {
        ...call,
        inputs: distinct(inputs.filter(isVisible)),
        conditions: distinct(conditions.filter(isVisible)),
      });
    }
  }
  const parts = (places: Place[]): Place[] =>
    distinct(places.filter((place) => isVisible(place) && place.path.length > 0));
  const result = graph.steps
    .filter(({ node }) => ts.isReturnStatement(node) || !ts.isStatement(node) || yields(node))
    .flatMap((step) => graph.likely.origins(step).map(({ place }) => place));
  return {
    reads: distinct(
      graph.steps.flatMap(({ reads }) => reads).filter(({ root }) => root === "this"),
    ),
    writes: parts(graph.steps.flatMap(({ writes }) => writes)),
    result: distinct(result.filter(isVisible)),
    altered: parts(graph.steps.flatMap(({ likely }) => likely.writes)),
    calls: [...calls.values()],
    helpers: [...new Set(graph.steps.flatMap((step) => step.helpers))],
  };
}

function yields(node: ts.Node): boolean {
  return collect(node, ts.isYieldExpression, ts.isFunctionLike).length > 0;
}
