// The code that one call of a method may run on its object, with every change that it makes to a
// variable or a property.
import { ts } from "ts-morph";
import { lineage, type Method } from "../front/classes.js";
import { isLibraryMethod, libraryName, mutators } from "../front/library.js";
import { boundNames, type Variable } from "../front/scopes.js";
import type { Source } from "../front/source.js";
import * as syntax from "../front/syntax.js";
import { Aliases } from "../graph/aliases.js";
import type { ClassGraphs } from "../graph/class-graphs.js";
import { ANY } from "../graph/places.js";
import { isAwaited } from "../graph/waits.js";

/** A variable, or all properties of one name. `ANY` is the object itself. */
export type Holder = Variable | string;

export type Call = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

/** An assignment, or a call that may keep its arguments somewhere. */
export interface Store {
  readonly node: ts.Node;
  /** What it changes, and what holds that: `stock`, and `items`, in `this.items[id].stock--`. */
  readonly targets: ReadonlySet<Holder>;
  readonly containers: ReadonlySet<Holder>;
}

/** What is logged does not come back. */
const LOGGING = /^(log|trace|debug|info|warn|error|fatal)$/;

export class Reach {
  readonly methods: readonly Method[];
  readonly nodes: readonly ts.Node[];
  readonly #aliases = new Map<Method, Aliases>();
  /** The places that name each method. */
  readonly #uses = new Map<ts.Node, ts.Node[]>();
  readonly #family = new Map<string | undefined, Method[]>();
  #stores: Store[] | undefined;

  constructor(
    readonly source: Source,
    graphs: ClassGraphs,
    readonly entry: Method,
  ) {
    for (const method of lineage(graphs.compiled).flatMap(({ methods }) => methods)) {
      if (!syntax.isStatic(method.member)) append(this.#family, method.name, method);
    }
    const methods = new Set([entry]);
    const nodes: ts.Node[] = [];
    this.#uses.set(entry.code, []);
    for (const { code } of methods) {
      for (const node of syntax.collect(code, () => true)) {
        nodes.push(node);
        for (const helper of this.helpers(node)) {
          methods.add(helper);
          append(this.#uses, helper.code, node);
        }
      }
    }
    this.methods = [...methods];
    this.nodes = nodes;
  }

  get stores(): readonly Store[] {
    return (this.#stores ??= this.nodes.flatMap((node) => this.#storesOf(node)));
  }

  /** The methods and accessors that `this.name` may mean. */
  helpers(node: ts.Node): readonly Method[] {
    const isOwn = syntax.isAccess(node) && syntax.isThis(syntax.unwrap(node.expression));
    return (isOwn && this.#family.get(syntax.keyOf(node))) || [];
  }

  /** The expressions that name a function, or are it. */
  usesOf(code: ts.Node): ts.Node[] {
    const uses = this.#uses.get(code);
    if (uses) return uses;
    const { name } = (ts.isFunctionDeclaration(code) ? code : syntax.rewrap(code).parent) as {
      name?: ts.Node;
    };
    const isVariable = ts.isFunctionDeclaration(code) || ts.isVariableDeclaration(code.parent);
    if (!isVariable || !name || !ts.isIdentifier(name)) return [code];
    return this.source.scopes.references(name, syntax.enclosingFunction(code) ?? code);
  }

  /** Whether a call may leave this code and the standard library, if only for a `Ref`. */
  leaves(call: Call): boolean {
    const callee = calleeOf(call);
    const library = libraryName(this.source.scopes, callee);
    if (library) return library === "Promise";
    if (ts.isThrowStatement(call.parent) || this.helpers(callee).length > 0) return false;
    return !/^(afterCommit|onDiscard|idOf|refOf|later)$/.test(
      this.source.reknitExport(callee) ?? "",
    );
  }

  /** Whether a call may be an outside call that is awaited, or one on a `Ref`. */
  mayWait(call: Call): boolean {
    const callee = calleeOf(call);
    if (ts.isExpressionStatement(syntax.rewrap(call).parent)) return false;
    const root = syntax.rootOf(callee);
    const isLocal = this.methods.some(({ code }) => this.source.scopes.local(root, code));
    const isOnData = syntax.isAccess(callee) && (isLocal || syntax.isThis(root));
    const isLibrary = isOnData && isLibraryMethod(syntax.keyOf(callee) ?? "");
    return this.leaves(call) && (!isLibrary || isAwaited(this.source.scopes, call));
  }

  #storesOf(node: ts.Node): Store[] {
    const isTarget = (syntax.isAccess(node) || ts.isIdentifier(node)) && syntax.isTarget(node);
    if (isTarget && ts.isIdentifier(node)) {
      const variable = this.source.scopes.resolve(node) ?? node.text;
      return [{ node: writerOf(node), targets: new Set([variable]), containers: new Set() }];
    }
    const changed = isTarget ? [node] : ts.isCallExpression(node) ? this.#changedBy(node) : [];
    const paths = changed.flatMap((expression) => this.pathsOf(expression));
    if (paths.length === 0) return [];
    const targets = new Set(paths.map((path) => path.at(-1) ?? ANY));
    return [{ node: isTarget ? writerOf(node) : node, targets, containers: new Set(paths.flat()) }];
  }

  #changedBy(call: ts.CallExpression): readonly ts.Expression[] {
    const callee = calleeOf(call);
    if (/^(Object|Reflect)\.(assign|set|define)/.test(callee.getText())) {
      return call.arguments.slice(0, 1);
    }
    if (!this.leaves(call)) return [];
    const named = call.arguments.filter((argument) => ts.isIdentifier(syntax.unwrap(argument)));
    if (!syntax.isAccess(callee)) return [callee, ...named];
    const name = syntax.keyOf(callee) ?? "";
    if (mutators.has(name) || syntax.isThis(callee.expression)) return [callee.expression];
    const root = syntax.rootOf(callee);
    const isData =
      syntax.isThis(root) || this.methods.some(({ code }) => this.source.scopes.local(root, code));
    return (isData && isLibraryMethod(name)) || LOGGING.test(name)
      ? []
      : [callee.expression, ...named];
  }

  /** The ways to what an expression denotes, also from the callers of a helper. */
  pathsOf(expression: ts.Expression, seen = new Set<ts.Node>()): Holder[][] {
    const method = this.methods.find(({ code }) => syntax.contains(code, expression));
    if (!method || seen.has(expression)) return [];
    seen.add(expression);
    const aliases = this.#aliases.get(method) ?? new Aliases(this.source.scopes, method.code);
    this.#aliases.set(method, aliases);
    const places = aliases.places(expression);
    if (places.length === 0) return this.#outsidePath(expression);
    return places.flatMap(({ root, path }) => {
      const names = path.filter((name) => name !== ANY);
      if (root === "this") return [names];
      const at = method.code.parameters.findIndex(({ name }) =>
        boundNames(name).includes(root as Variable),
      );
      const passed = (at < 0 ? [] : this.usesOf(method.code))
        .flatMap(({ parent }) => (ts.isCallExpression(parent) && parent.arguments[at]) || [])
        .flatMap((argument) => this.pathsOf(argument, seen));
      return [[root as Variable], ...passed].map((start) => [...start, ...names]);
    });
  }

  #outsidePath(expression: ts.Expression): Holder[][] {
    const node = syntax.unwrap(expression);
    const root = syntax.rootOf(node);
    const variable = ts.isIdentifier(root) ? this.source.scopes.resolve(root) : undefined;
    const name = syntax.isAccess(node) ? syntax.keyOf(node) : undefined;
    return [variable, name].flatMap((holder) => (holder ? [[holder]] : []));
  }
}

export function isCall(node: ts.Node): node is Call {
  return ts.isCallOrNewExpression(node) || ts.isTaggedTemplateExpression(node);
}

export function calleeOf(call: Call): ts.Expression {
  return syntax.unwrap(ts.isTaggedTemplateExpression(call) ? call.tag : call.expression);
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/** The assignment, update, `delete` or loop that a target belongs to. */
function writerOf(target: ts.Node): ts.Node {
  const { parent } = syntax.rewrap(target);
  const isPattern = ts.isArrayLiteralExpression(parent) || ts.isObjectLiteralExpression(parent);
  const isPart = ts.isSpreadElement(parent) || ts.isObjectLiteralElement(parent);
  return isPattern || isPart ? writerOf(parent) : parent;
}
