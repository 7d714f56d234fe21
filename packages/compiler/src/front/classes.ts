// Finds the classes to compile: those marked @versioned, and their ancestors in the same file.
import { ts } from "ts-morph";
import type { Source } from "./source.js";
import { collect, hasModifier, isStatic, spanOf, unwrap } from "./syntax.js";

export interface CompiledClass {
  readonly node: ts.ClassLikeDeclaration;
  readonly name: string | undefined;
  /** Absent on an ancestor that is compiled only for the sake of its methods. */
  readonly decorator: ts.Decorator | undefined;
  readonly parent: CompiledClass | undefined;
  readonly methods: readonly Method[];
}

/** A member with code: a method, an accessor, the constructor or an arrow-function field. */
export interface Method {
  readonly name: string;
  readonly member: ts.ClassElement;
  readonly code: ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };
}

export function findClasses(source: Source): CompiledClass[] {
  const decorators = new Map<ts.Node, ts.Decorator>();
  for (const decorator of collect(source.file, ts.isDecorator)) {
    const { expression, parent } = decorator;
    const callee = ts.isCallExpression(expression) ? expression.expression : expression;
    if (source.reknitExport(callee) !== "versioned") continue;
    const hasBody = ts.isClassLike(parent) && !hasModifier(parent, ts.SyntaxKind.DeclareKeyword);
    if (hasBody && !decorators.has(parent)) decorators.set(parent, decorator);
    else source.report("misplaced-decorator", spanOf(decorator));
  }

  const found = new Map<ts.Node, CompiledClass | undefined>();
  const add = (node: ts.ClassLikeDeclaration): CompiledClass | undefined => {
    if (found.has(node)) return found.get(node);
    found.set(node, undefined); // A class may claim to extend itself.
    const ancestor = ancestorOf(source, node);
    const compiled: CompiledClass = {
      node,
      name: nameOf(node),
      decorator: decorators.get(node),
      parent: ancestor && add(ancestor),
      methods: node.members.flatMap(asMethod),
    };
    found.set(node, compiled);
    return compiled;
  };
  for (const node of decorators.keys()) add(node as ts.ClassLikeDeclaration);
  return [...found.values()].filter((compiled) => compiled !== undefined);
}

/** A class, then its ancestors. */
export function lineage(compiled: CompiledClass | undefined): CompiledClass[] {
  return compiled ? [compiled, ...lineage(compiled.parent)] : [];
}

/** The instance methods or accessors that a name means on a class. */
export function lookUp(compiled: CompiledClass | undefined, name: string): Method[] {
  for (const { methods } of lineage(compiled)) {
    const named = methods.filter((method) => method.name === name && !isStatic(method.member));
    if (named.length > 0) return named;
  }
  return [];
}

export function isCallable({ member }: Pick<Method, "member">): boolean {
  const { PrivateKeyword, ProtectedKeyword, StaticKeyword } = ts.SyntaxKind;
  return (
    (ts.isMethodDeclaration(member) || ts.isPropertyDeclaration(member)) &&
    !ts.isPrivateIdentifier(member.name) &&
    !hasModifier(member, PrivateKeyword, ProtectedKeyword, StaticKeyword)
  );
}

/** The instance fields and parameter properties that a class itself declares. */
export function attributesOf(
  compiled: CompiledClass,
): (ts.PropertyDeclaration | ts.ParameterDeclaration)[] {
  const { members } = compiled.node;
  const parameters = members
    .filter(ts.isConstructorDeclaration)
    .flatMap((member) => member.parameters)
    .filter((parameter) => ts.isParameterPropertyDeclaration(parameter, parameter.parent));
  const fields = members
    .filter(ts.isPropertyDeclaration)
    .filter((field) => !isStatic(field) && !compiled.methods.some((m) => m.member === field));
  return [...parameters, ...fields];
}

export function memberName({ name }: { readonly name?: ts.Node }): string {
  if (!name) return "constructor";
  return ts.isStringLiteralLike(name) || ts.isMemberName(name) ? name.text : name.getText();
}

export function asMethod(member: ts.ClassElement): Method[] {
  const isField = ts.isPropertyDeclaration(member) && !isStatic(member);
  const code = isField && member.initializer ? unwrap(member.initializer) : member;
  if (!ts.isFunctionLike(code) || !("body" in code) || !code.body) return [];
  return [{ name: memberName(member), member, code: code as Method["code"] }];
}

export function nameOf(node: ts.ClassLikeDeclaration): string | undefined {
  const name = node.name ?? ts.getNameOfDeclaration(node);
  return name && ts.isIdentifier(name) ? name.text : undefined;
}

function ancestorOf(
  source: Source,
  node: ts.ClassLikeDeclaration,
): ts.ClassDeclaration | undefined {
  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  const base = clause?.types[0]?.expression;
  const declaration = base && ts.isIdentifier(base) && source.scopes.resolve(base)?.parent;
  if (!declaration || !ts.isClassDeclaration(declaration)) return undefined;
  return hasModifier(declaration, ts.SyntaxKind.DeclareKeyword) ? undefined : declaration;
}
