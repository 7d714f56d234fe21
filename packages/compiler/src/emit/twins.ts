// Gives a class a twin: its methods once more, compiled, for when they run in a transaction.
// Real instances keep the methods as they were written. The twin is made when first needed.
//
//   twin: ($reknit) => { const $site = ...; return { prototype: class { pay() {...} }.prototype } }
//
// It also has the factories of the class's arrows, and the procedures of its async methods.
import { SourceMap, type SourceMapSegment } from "magic-string";
import { ts } from "ts-morph";
import { isCallable, type Method } from "../front/classes.js";
import type { NamedFunction } from "../front/functions.js";
import type { ClassGraphs } from "../graph/class-graphs.js";
import { isClosed } from "../graph/closed.js";
import { isBrief } from "../graph/exactness.js";
import type { Plan } from "./context.js";
import { arrowKey } from "./marks.js";
import { compileMethod } from "./method.js";
import type { Emitted } from "./module.js";
import { Output } from "./output.js";
import { exposeMember } from "./privates.js";
import { hasOwnProcedure, removeAsync } from "./procedures.js";

interface Line {
  readonly text: string;
  readonly segments: SourceMapSegment[];
}

/**
 * A twin's code is edited in a copy of the module, and moved into the module last, line by line,
 * so that it keeps its source map. Arrows have a copy of their own, as one may stand in a method.
 */
export class Twins {
  readonly #methods: Plan;
  readonly #arrows: Plan;
  readonly #procedures: Plan;
  /** By method, the line that stands for the code that reconciles it. */
  readonly #reconcilers = new Map<ts.Node, string>();
  #count = 0;

  constructor(private readonly plan: Plan) {
    const { source, names } = plan.output;
    const sites = new Map();
    const copyAs = (copy: Plan["copy"]): Plan => ({
      ...plan,
      copy,
      output: new Output(source, names, sites),
    });
    [this.#methods, this.#arrows] = [copyAs("twin"), copyAs("twin")];
    this.#procedures = copyAs("procedure");
  }

  /** The function that makes a class's twin. */
  emit(graphs: ClassGraphs, methods: readonly Method[], arrows: readonly NamedFunction[]): string {
    const { source } = this.plan.output;
    const members = methods.map((method) => this.#member(method, graphs, this.#methods));
    const procedures = methods
      .filter((method) => hasOwnProcedure(source, method))
      .map((method) => this.#member(method, graphs, this.#procedures));
    const listed = (label: string, test: (method: Method) => boolean): string[] => {
      const names = methods
        .filter((each) => isCallable(each) && test(each))
        .map(({ name }) => name);
      return names.length > 0 ? [`${label}: ${JSON.stringify(names)}`] : [];
    };
    const keys = arrows.map((arrow) => arrowKey(arrow, this.plan));
    const factories = arrows.map(({ name, member, node: code }, at) => {
      const method = graphs.compiled.methods.find((each) => each.code === code);
      compileMethod(method ?? { name, member, code }, graphs, this.#arrows);
      return `[${keys[at]}]() { return (${this.#cut(code, this.#arrows.output)}); }`;
    });
    const { output } = this.#methods;
    const parts = [
      `prototype: (class {${[...members, ...factories].join("")}}).prototype`,
      `arrows: [${keys.join(", ")}]`,
      ...(procedures.length > 0 ? [`procedures: (class {${procedures.join("")}}).prototype`] : []),
      ...listed("brief", (method) => isBrief(source, graphs, method)),
      ...listed("closed", (method) => isClosed(source, method)),
    ];
    const twin = `{ ${parts.join(", ")} }`;
    return `(${output.names.runtime}) => {\n${output.takeDeclarations()}return ${twin}; }`;
  }

  /** The whole module, with the pieces of its twins in their places, and each piece as a member. */
  assemble(): Omit<Emitted, "names"> {
    const { output } = this.plan;
    const prefix = `${output.names.piece} `;
    const pieces = new Map<string, Line[]>();
    const members: string[] = [];
    for (const copy of [this.#methods.output, this.#arrows.output, this.#procedures.output]) {
      let piece: Line[] | undefined;
      for (const line of copy.text.hasChanged() ? linesOf(copy) : []) {
        if (!line.text.startsWith(prefix)) piece?.push(line);
        else if (!piece) pieces.set(line.text, (piece = []));
        else {
          members.push(copy === this.#arrows.output ? `arrow = ${textOf(piece)}` : textOf(piece));
          piece = undefined;
        }
      }
    }
    const lines = linesOf(output).flatMap((line) => pieces.get(line.text) ?? line);
    const mappings = lines.map(({ segments }) => segments);
    return {
      code: textOf(lines),
      members,
      procedures: new Map(
        [...this.#reconcilers].map(([member, line]) => [member, textOf(pieces.get(line) ?? [])]),
      ),
      mappings: new SourceMap({ sources: [], names: [], mappings }).mappings,
    };
  }

  #member(method: Method, graphs: ClassGraphs, plan: Plan): string {
    const { output } = plan;
    for (const decorator of method.code.parameters.flatMap(decoratorsOf)) {
      output.replace(decorator.getStart(), decorator.end, "");
    }
    if (plan.copy === "procedure") removeAsync(method, output);
    compileMethod(method, graphs, plan);
    exposeMember(method.member, plan);
    const fence = this.#cut(method.member, output);
    this.#reconcilers.set(method.member, fence.trim());
    return fence;
  }

  /** Fences a node off in a copy, and returns the line that stands for it. */
  #cut(node: ts.Node, copy: Output): string {
    const fence = `\n${copy.names.piece} ${this.#count++}\n`;
    copy.wrap(node, fence, fence);
    return fence;
  }
}

function decoratorsOf(parameter: ts.ParameterDeclaration): readonly ts.Decorator[] {
  return ts.getDecorators(parameter) ?? [];
}

function textOf(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join("\n");
}

function linesOf({ text }: Output): Line[] {
  const { mappings } = text.generateDecodedMap({ hires: "boundary" });
  const lines = text.toString().split("\n");
  return lines.map((line, at) => ({ text: line, segments: mappings[at] ?? [] }));
}
