// Resolves names to their declarations. The scope check repeats this with Babel, on the output.
import { ts } from "ts-morph";
import { bindsThis, collect, contains, isTarget, isThis } from "./syntax.js";

/** A variable is known by the identifier that declares it. */
export type Variable = ts.Identifier;

export interface Captures {
  readonly usesThis: boolean;
  readonly variables: readonly Variable[];
  readonly assigned: ReadonlySet<Variable>;
}

export class Scopes {
  readonly #declared = new Map<ts.Node, Map<string, Variable>>();
  readonly #references = new Map<ts.Node, ts.Identifier[]>();

  /** `undefined` for a global. */
  resolve(reference: ts.Identifier): Variable | undefined {
    for (let scope = reference.parent; scope; scope = scope.parent) {
      const variable = this.#declaredIn(scope).get(reference.text);
      if (variable) return variable;
    }
    return undefined;
  }

  /** The variable that `node` names, if it is declared inside `member`. */
  local(node: ts.Node, member: ts.Node): Variable | undefined {
    const variable = ts.isIdentifier(node) ? this.resolve(node) : undefined;
    return variable && contains(member, variable) ? variable : undefined;
  }

  references(variable: Variable, within: ts.Node): ts.Identifier[] {
    let all = this.#references.get(within);
    if (!all) this.#references.set(within, (all = collect(within, isReference)));
    return all.filter(
      (reference) => reference.text === variable.text && this.resolve(reference) === variable,
    );
  }

  /** What `node` uses of the member around it. */
  captures(node: ts.Node, member: ts.Node): Captures {
    const variables = new Set<Variable>();
    const assigned = new Set<Variable>();
    for (const reference of collect(node, isReference)) {
      const variable = this.local(reference, member);
      if (!variable || contains(node, variable)) continue;
      variables.add(variable);
      if (isTarget(reference)) assigned.add(variable);
    }
    const usesThis = !bindsThis(node) && collect(node, isThis, bindsThis).length > 0;
    return { usesThis, variables: [...variables], assigned };
  }

  #declaredIn(scope: ts.Node): Map<string, Variable> {
    let names = this.#declared.get(scope);
    if (!names) {
      names = new Map(declarationsOf(scope).map((variable) => [variable.text, variable]));
      this.#declared.set(scope, names);
    }
    return names;
  }
}

export function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const parent: ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node } = node.parent;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  return parent.name !== node && parent.propertyName !== node && parent.label !== node;
}

export function isVar(node: ts.Node): node is ts.VariableDeclarationList {
  return ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped);
}

export function boundNames(name: ts.BindingName): Variable[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((part) => (ts.isBindingElement(part) ? boundNames(part.name) : []));
}

/** Whether a variable is declared at the top of its file. */
export function isModuleLevel(variable: Variable): boolean {
  const declaration = ts.isBindingElement(variable.parent)
    ? ts.walkUpBindingElementsAndPatterns(variable.parent)
    : variable.parent;
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const isInLoop = ts.isIterationStatement(statement, false) || ts.isTryStatement(statement);
  return (ts.isSourceFile(statement.parent) && !isInLoop) || importOf(variable) !== undefined;
}

/** The module and exported name that a variable was imported from; `*` for a namespace. */
export function importOf(variable: Variable | undefined): [string, string] | undefined {
  const declaration = variable && ts.findAncestor(variable, ts.isImportDeclaration);
  if (!variable || !declaration || !ts.isStringLiteral(declaration.moduleSpecifier)) return;
  const { parent } = variable;
  const name = ts.isImportSpecifier(parent) ? (parent.propertyName ?? parent.name).text : "*";
  return [declaration.moduleSpecifier.text, name];
}

/** The same for `const { name } = require("module")`, in JavaScript. */
export function requireOf({ parent, text }: Variable): [string, string] | undefined {
  const isPart = ts.isBindingElement(parent);
  const declaration = isPart ? parent.parent.parent : parent;
  const call = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  if (!call || !ts.isCallExpression(call) || call.expression.getText() !== "require") return;
  const [specifier] = call.arguments;
  const name = isPart ? (parent.propertyName?.getText() ?? text) : "*";
  return specifier && ts.isStringLiteral(specifier) ? [specifier.text, name] : undefined;
}

function declarationsOf(scope: ts.Node): Variable[] {
  if (ts.isFunctionLike(scope)) {
    const own = ts.isFunctionExpression(scope) && scope.name ? [scope.name] : [];
    const hoisted = collect(scope, isVar, ts.isFunctionLike).flatMap(namesIn);
    return [...own, ...hoisted, ...scope.parameters.flatMap(({ name }) => boundNames(name))];
  }
  if (ts.isBlock(scope) || ts.isSourceFile(scope) || ts.isModuleBlock(scope)) {
    return scope.statements.flatMap(declaredBy);
  }
  if (ts.isCaseBlock(scope)) {
    return scope.clauses.flatMap((clause) => clause.statements.flatMap(declaredBy));
  }
  if (ts.isForStatement(scope) || ts.isForInStatement(scope) || ts.isForOfStatement(scope)) {
    const list = scope.initializer;
    return list && ts.isVariableDeclarationList(list) && !isVar(list) ? namesIn(list) : [];
  }
  if (ts.isCatchClause(scope) && scope.variableDeclaration) {
    return boundNames(scope.variableDeclaration.name);
  }
  return ts.isClassExpression(scope) && scope.name ? [scope.name] : [];
}

function declaredBy(statement: ts.Statement): Variable[] {
  if (ts.isVariableStatement(statement)) {
    const hoistedAway = isVar(statement.declarationList) && ts.isBlock(statement.parent);
    return hoistedAway ? [] : namesIn(statement.declarationList);
  }
  if (ts.isImportDeclaration(statement)) {
    const names = statement.importClause ? collect(statement.importClause, ts.isIdentifier) : [];
    return names.filter((name) => (name.parent as ts.NamedDeclaration).name === name);
  }
  const isNamed =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement);
  return isNamed && statement.name ? [statement.name] : [];
}

function namesIn(list: ts.VariableDeclarationList): Variable[] {
  return list.declarations.flatMap(({ name }) => boundNames(name));
}
