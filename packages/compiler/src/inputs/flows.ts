// Tells the runtime what each outside call may depend on, so that it can reserve no more than that
// while the call is made again. A mistake here can cost a wait or a call, and never a result.
import { ts } from "ts-morph";
import { isCallable, type Method } from "../front/classes.js";
import type { Source } from "../front/source.js";
import { excerpt, isAccess, isAsync, keyOf, spanOf } from "../front/syntax.js";
import type { ClassGraphs } from "../graph/class-graphs.js";
import { ANY } from "../graph/places.js";
import { type Call, calleeOf, isCall, Reach } from "./reach.js";
import { Slice } from "./slice.js";

/** The names whose whole values matter, and those that lead to such. */
type Inputs = [whole: string[], via: string[]];

/** See `Flows` in the runtime. */
interface Flows {
  readonly names: string[];
  readonly writes: string[];
  readonly result: Inputs;
  readonly calls: [line: number, callee: string, ...Inputs][];
}

/**
 * The class's `flows` fact, if it has one. A plain class may be a versioned one's ancestor, and
 * states those of its `async` methods.
 */
export function findFlows(source: Source, graphs: ClassGraphs, isInPlace: boolean): string[] {
  const methods = graphs.compiled.methods
    .filter((method) => isCallable(method) && (isInPlace || isAsync(method.code)))
    .map(
      (each) => `[${JSON.stringify(each.name)}]: ${JSON.stringify(flowsOf(source, graphs, each))}`,
    );
  return methods.length > 0 ? [`flows: { ${methods.join(", ")} }`] : [];
}

function flowsOf(source: Source, graphs: ClassGraphs, method: Method): Flows {
  const reach = new Reach(source, graphs, method);
  const inputs = (call?: Call): Inputs => {
    const slice = new Slice(reach, call);
    return [slice.names("whole"), slice.names("via")];
  };
  const writes = [method, ...graphs.reach(method)]
    .flatMap((each) => graphs.of(each).steps)
    .flatMap((step) => step.writes)
    .filter(({ root }) => root === "this")
    .map(({ path }) => path.findLast((name) => name !== ANY) ?? ANY);
  return {
    names: [...new Set(reach.nodes.flatMap((node) => nameIn(node) ?? []))].sort(),
    writes: [...new Set(writes)].sort(),
    result: inputs(),
    calls: reach.nodes
      .filter(isCall)
      .filter((call) => reach.mayWait(call))
      .map((call) => [spanOf(call).line, excerpt(calleeOf(call)), ...inputs(call)]),
  };
}

function nameIn(node: ts.Node): string | undefined {
  if (isAccess(node)) return keyOf(node);
  if (!ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent)) return undefined;
  const key = node.propertyName ?? node.name;
  return ts.isIdentifier(key) && !node.dotDotDotToken ? key.text : undefined;
}
