import { ts } from "ts-morph";
import type { Compiled } from "./sources.js";

export interface UncompiledBase {
  readonly derived: string;
  readonly base: string;
  readonly baseFile: string;
  /** The expression after `extends` in the versioned class. */
  readonly clause: ts.Node;
}

/**
 * The classes in other files of the project from which a versioned class inherits methods that were
 * not compiled. The compiler cannot know of them, as it reads one file at a time.
 */
export function uncompiledBases(
  program: ts.Program,
  file: ts.SourceFile,
  compiled: ReadonlyMap<string, Compiled>,
): UncompiledBase[] {
  const isVersioned = (node: ts.ClassLikeDeclaration) =>
    compiled.get(node.getSourceFile().fileName)?.analysis.some(({ span }) => span.end === node.end);

  const found: UncompiledBase[] = [];
  for (const derived of classesIn(file)) {
    const clause = extendsClause(derived);
    if (!clause) continue;
    const checker = program.getTypeChecker();
    if (!isVersioned(derived)) continue;
    // A set that grows as it is walked, and ends even if the classes extend each other.
    const line = new Set([derived]);
    for (const member of line) {
      const parent = extendsClause(member);
      const base = parent && checker.getTypeAtLocation(parent).getSymbol()?.valueDeclaration;
      if (!base || !ts.isClassLike(base) || isVersioned(base)) break;
      const home = base.getSourceFile();
      if (home.isDeclarationFile || program.isSourceFileFromExternalLibrary(home)) break;
      line.add(base);
      if (home === file || !base.members.some(isInstanceMethod)) continue;
      found.push({ derived: nameOf(derived), base: nameOf(base), baseFile: home.fileName, clause });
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
