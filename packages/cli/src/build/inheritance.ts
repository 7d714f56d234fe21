import { ts } from "ts-morph";
import type { Diagnostic } from "@reknit/compiler";
import { diagnose, spanOf } from "@reknit/compiler/tooling";
import { displayPath } from "../terminal.js";
import type { Compiled } from "./sources.js";

/**
 * Warns where a versioned class inherits methods that were not compiled from another file of the
 * project. The compiler cannot know of them, as it reads one file at a time.
 */
export function uncompiledBases(
  program: ts.Program,
  file: ts.SourceFile,
  compiled: ReadonlyMap<string, Compiled>,
): Diagnostic[] {
  const isVersioned = (node: ts.ClassLikeDeclaration, home: ts.SourceFile) =>
    compiled.get(home.fileName)?.analysis.some(({ span }) => span.end === node.end);

  const found: Diagnostic[] = [];
  for (const derived of classesIn(file)) {
    const clause = extendsClause(derived);
    if (!clause || !isVersioned(derived, file)) continue;
    const checker = program.getTypeChecker();
    // A set that grows as it is walked, and ends even if the classes extend each other.
    const line = new Set([derived]);
    for (const member of line) {
      const parent = extendsClause(member);
      const base = parent && checker.getTypeAtLocation(parent).getSymbol()?.valueDeclaration;
      if (!base || !ts.isClassLike(base)) break;
      const home = base.getSourceFile();
      if (home.isDeclarationFile || program.isSourceFileFromExternalLibrary(home)) break;
      if (isVersioned(base, home)) break;
      line.add(base);
      if (home === file || !base.members.some(isInstanceMethod)) continue;
      const details = [nameOf(derived), nameOf(base), displayPath(home.fileName)];
      found.push(diagnose(file, "uncompiled-base", spanOf(clause), ...details));
    }
  }
  return found;
}

function classesIn(node: ts.Node, found: ts.ClassLikeDeclaration[] = []) {
  if (ts.isClassLike(node)) found.push(node);
  ts.forEachChild(node, (child) => void classesIn(child, found));
  return found;
}

function extendsClause(node: ts.ClassLikeDeclaration): ts.Expression | undefined {
  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  return clause?.types[0]?.expression;
}

function isInstanceMethod(member: ts.ClassElement): boolean {
  if (!ts.isMethodDeclaration(member) || !member.body) return false;
  return !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static);
}

const nameOf = (node: ts.ClassLikeDeclaration) => node.name?.text ?? "(anonymous)";
