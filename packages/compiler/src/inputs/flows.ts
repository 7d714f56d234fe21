// Tells the runtime what each outside call may depend on, so that it can reserve no more than that
// while the call is made again. A mistake here can cost a wait or a call, and never a result.
import { ts } from "ts-morph";
import type { Source } from "../front/source.js";
import { excerpt, isAccess, isAsync, isStatic, keyOf, spanOf } from "../front/syntax.js";
import type { ClassGraphs } from "../graph/class-graphs.js";
import { ANY } from "../graph/places.js";
import { findCopies } from "./copies.js";
import { type Call, calleeOf, isCall, Reach } from "./reach.js";
import { Slice } from "./slice.js";

/** The names whose whole values matter, and those that lead to such. */
type Inputs = [whole: string[], via: string[]];

/** See `Flows` in the runtime. */
interface Flows {
  readonly names: string[];
  readonly writes: string[];
  readonly copies?: string[];
  readonly result: Inputs;
  readonly calls: [line: number, callee: string, ...Inputs][];
}

/** Syntax nodes for one class. A method that is left without flows needs all that it reads. */
const BUDGET = 20_000;
/** In nodes times calls. Past this, or if it is not `async`, a method's calls share one slice. */
const MOST_SLICING = 10_000;

/** The class's `flows` fact. A plain class may be a versioned one's ancestor, or an attribute's. */
export function findFlows(source: Source, graphs: ClassGraphs): string[] {
  let spent = 0;
  const entries = graphs.compiled.methods
    .filter(({ name, member }) => !isStatic(member) && !ts.isSetAccessor(member) && name[0] !== "#")
    .map((method) => new Reach(source, graphs, method))
    .sort((a, b) => a.nodes.length - b.nodes.length)
    .filter(({ nodes }) => (spent += nodes.length) <= BUDGET)
    .map((it) => `[${JSON.stringify(it.entry.name)}]: ${JSON.stringify(flowsOf(it, graphs))}`);
  return entries.length > 0 ? [`flows: { ${entries.join(", ")} }`] : [];
}

function flowsOf(reach: Reach, graphs: ClassGraphs): Flows {
  const { entry: method, nodes } = reach;
  const inputs = (calls?: readonly Call[]): Inputs => {
    const slice = new Slice(reach, calls);
    return [slice.names("whole"), slice.names("via", "receiver")];
  };
  const calls = nodes.filter(isCall).filter((call) => reach.mayWait(call));
  const isCoarse = !isAsync(method.code) || nodes.length * calls.length > MOST_SLICING;
  const copies = findCopies(reach);
  const writes = [method, ...graphs.reach(method)]
    .flatMap((each) => graphs.of(each).steps)
    .flatMap((step) => step.writes)
    .filter(({ root }) => root === "this")
    .map(({ path }) => path.findLast((name) => name !== ANY) ?? ANY)
    .flatMap((name) => copies.get(name) ?? name);
  return {
    names: [...new Set(reach.nodes.flatMap((node) => nameIn(node) ?? []))].sort(),
    writes: [...new Set(writes)].sort(),
    copies: copies.size > 0 ? [...copies.keys()].sort() : undefined,
    result: inputs(),
    calls:
      calls.length > 1 && isCoarse
        ? [[0, "", ...inputs(calls)]]
        : calls.map((call) => [spanOf(call).line, excerpt(calleeOf(call)), ...inputs([call])]),
  };
}

function nameIn(node: ts.Node): string | undefined {
  if (isAccess(node)) return keyOf(node);
  if (!ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent)) return undefined;
  const key = node.propertyName ?? node.name;
  return ts.isIdentifier(key) && !node.dotDotDotToken ? key.text : undefined;
}
