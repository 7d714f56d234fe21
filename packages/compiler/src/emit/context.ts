import { ts } from "ts-morph";
import { type CompiledClass, memberName } from "../front/classes.js";
import type { MadeFunction } from "../front/functions.js";
import { libraryName } from "../front/library.js";
import type { ModuleState } from "../front/module-state.js";
import { isAccess, isStatic, isThis, rootOf, unwrap } from "../front/syntax.js";
import type { DependenceGraph } from "../graph/dependence-graph.js";
import type { Regions } from "../graph/regions.js";
import type { DirectAccess } from "./direct.js";
import type { Output } from "./output.js";
import type { Table } from "./table.js";

/** What holds for the whole module. */
export interface Plan {
  readonly output: Output;
  /** The classes whose `#private` members stay as they are, and why. */
  readonly obstacles: ReadonlyMap<ts.Node, string>;
  readonly functions: ReadonlyMap<ts.Node, MadeFunction>;
  readonly table: Table;
  readonly regions: Regions;
  /** The variables outside the classes that compiled code changes. */
  readonly mutated: ReadonlySet<string>;
  readonly moduleState: ModuleState;
  readonly usesOnDiscard: boolean;
  /** Which copy of the code this is. Only the first is ever run on instances made with `new`. */
  readonly copy: "in place" | "twin" | "procedure";
}

/** The member whose code is being rewritten. */
export class Context {
  isUsed = false;
  direct: DirectAccess | undefined;
  /** The expressions whose values are saved, with the variables that each is made from. */
  saved: ReadonlyMap<ts.Node, readonly string[]> | undefined;

  constructor(
    readonly plan: Plan,
    readonly compiled: CompiledClass,
    readonly member: ts.Node,
    /** Absent where there is no body to start: in an initializer or a default value. */
    readonly graph: DependenceGraph | undefined,
    readonly visit: (node: ts.Node, context: Context) => void,
  ) {}

  get output(): Output {
    return this.plan.output;
  }

  /** The expression for the running `Dispatcher`. */
  get $(): string {
    const { dispatcher, runtime } = this.output.names;
    this.isUsed = true;
    return this.graph ? dispatcher : `${runtime}.enter()`;
  }

  /** Whether an expression names something that was there before the call: a module's variable. */
  isForeign(expression: ts.Expression): boolean {
    const { scopes } = this.output.source;
    const root = rootOf(expression);
    if (isThis(root)) return isStatic(this.member);
    return ts.isIdentifier(root) && !scopes.local(root, this.member) && !libraryName(scopes, root);
  }

  /** Whether an expression can yield an object that an outside call made. */
  mayBeAnswer(expression: ts.Expression, depth = 0): boolean {
    const node = unwrap(expression);
    const root = rootOf(node);
    if (isThis(root) || ts.isLiteralExpression(root) || ts.isTemplateExpression(root)) return false;
    if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) return false;
    if (!ts.isIdentifier(root)) return true;
    const declaration = this.output.source.scopes.local(root, this.member)?.parent;
    if (!declaration || isPrimitive(declaration)) return false;
    const isConstant =
      ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
    if (!isConstant || !declaration.initializer || isAccess(node) || depth > 8) return true;
    return this.mayBeAnswer(declaration.initializer, depth + 1);
  }
}

/** Whether a local is declared as a string, a number or the like. */
function isPrimitive(declaration: ts.Node): boolean {
  if (!ts.isVariableDeclaration(declaration) && !ts.isParameter(declaration)) return false;
  const { type, initializer } = declaration;
  if (type) return /^(string|number|boolean|bigint)(\[\])?$/.test(type.getText());
  const literal =
    initializer && ts.isPrefixUnaryExpression(initializer) ? initializer.operand : initializer;
  return !!literal && (ts.isNumericLiteral(literal) || ts.isStringLiteral(literal));
}

/** The member that a `#name` refers to. */
export function privateMember(name: ts.PrivateIdentifier): ts.ClassElement | undefined {
  for (let node: ts.Node = name; node; node = node.parent) {
    const members = ts.isClassLike(node) ? node.members : [];
    const member = members.find(
      (m) => m.name && ts.isPrivateIdentifier(m.name) && memberName(m) === name.text,
    );
    if (member) return member;
  }
  return undefined;
}

/** The symbol that stands for a `#name`, unless the name is static or must stay. */
export function privateKey(plan: Plan, name: ts.Node): string | undefined {
  const member = ts.isPrivateIdentifier(name) ? privateMember(name) : undefined;
  if (!member || isStatic(member) || plan.obstacles.has(member.parent)) return undefined;
  return plan.output.names.key(member.parent, memberName(member));
}
