// Warnings that need the whole project. The compiler reads one file at a time, so it cannot tell
// which plain classes are stored: the bases of versioned classes, and what their attributes hold.
import type { Diagnostic } from "@reknit/compiler";
import { checkClass, collect, diagnose, spanOf, whyNoTwin } from "@reknit/compiler/tooling";
import { ts } from "ts-morph";
import { displayPath } from "../terminal.js";
import type { Compiled } from "./sources.js";

type Class = ts.ClassLikeDeclaration;

export function checkStoredClasses(
  program: ts.Program,
  compiled: ReadonlyMap<string, Compiled>,
): Diagnostic[] {
  const versioned = new Set(
    [...compiled].flatMap(([name, { analysis }]) =>
      analysis.length === 0
        ? []
        : collect(program.getSourceFile(name)!, ts.isClassLike).filter((node) =>
            analysis.some(({ span }) => span.end === node.end),
          ),
    ),
  );
  if (versioned.size === 0) return [];
  const isOurs = (file: ts.SourceFile) => !file.isDeclarationFile;
  const checker = program.getTypeChecker();
  const classesIn = (names: readonly ts.Node[]): Class[] =>
    names
      .flatMap((name) => checker.getTypeAtLocation(name).getSymbol()?.valueDeclaration ?? [])
      .filter(ts.isClassLike)
      .filter((node) => compiled.has(node.getSourceFile().fileName));

  // A declared type would also lead to services, which are never stored.
  const stored = new Set(versioned);
  for (const node of stored) {
    for (const next of classesIn([...baseOf(node), ...madeBy(node)])) stored.add(next);
  }
  const plain = [...stored].filter((node) => !versioned.has(node));
  const inherited = [...versioned].flatMap((derived) => {
    // A set that grows as it is walked, and ends even if the classes extend each other.
    const line = new Set([derived]);
    for (const member of line) {
      for (const base of classesIn(baseOf(member))) if (!versioned.has(base)) line.add(base);
    }
    return [...line].flatMap((base) => uncompiledMethod(derived, base));
  });
  const hazards = plain.flatMap((node) => {
    const { fileName, text } = node.getSourceFile();
    const known = compiled.get(fileName)!.diagnostics.map(({ span }) => span.start);
    return checkClass(fileName, text, node.end).filter(({ span }) => !known.includes(span.start));
  });
  // A base class's name is not stored, and `storable` gives another.
  const named = classesIn(program.getSourceFiles().filter(isOurs).flatMap(registeredIn));
  const made = new Set([...stored].flatMap((node) => classesIn(madeBy(node))));
  const stamped = plain.filter((node) => made.has(node) && !named.includes(node));
  return [...inherited, ...hazards, ...namesakes(stamped)];
}

function uncompiledMethod(derived: Class, base: Class): Diagnostic[] {
  const [file, home] = [derived.getSourceFile(), base.getSourceFile()];
  const method = base.members.filter(ts.isMethodDeclaration).find((member) => {
    const isStatic = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
    return home !== file && member.body && !isStatic && whyNoTwin(member);
  });
  if (!method) return [];
  const name = `${base.name?.text ?? "its base"}.${method.name.getText()}`;
  const details = [name, displayPath(home.fileName), whyNoTwin(method)!];
  return [diagnose(file, "uncompiled-base", spanOf(baseOf(derived)[0]!), ...details)];
}

/** Versioned classes are left to the runtime, which knows the names that their options give. */
function namesakes(stored: readonly Class[]): Diagnostic[] {
  const first = new Map<string, Class>();
  return stored.flatMap((node) => {
    if (!node.name) return [];
    const other = first.get(node.name.text);
    if (!other) first.set(node.name.text, node);
    const details = other && [node.name.text, displayPath(other.getSourceFile().fileName)];
    const file = node.getSourceFile();
    return details ? [diagnose(file, "shared-class-name", spanOf(node.name), ...details)] : [];
  });
}

/** The `Line` in `storable(Line, ...)`. */
function registeredIn(file: ts.SourceFile): ts.Expression[] {
  return (file.text.includes("storable") ? collect(file, ts.isCallExpression) : [])
    .filter(({ expression }) => /\bstorable$/.test(expression.getText()))
    .flatMap((call) => call.arguments.slice(0, 1));
}

function baseOf(node: Class): ts.Expression[] {
  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  return clause?.types.map(({ expression }) => expression) ?? [];
}

/** The `Line` in `new Line()` or `Line.of()`, unless that is thrown or returned at once. */
function madeBy(node: Class): ts.Expression[] {
  return collect(node, ts.isCallOrNewExpression)
    .filter(({ parent }) => !ts.isThrowStatement(parent) && !ts.isReturnStatement(parent))
    .flatMap((call) => {
      const { expression, parent } = call;
      if (ts.isNewExpression(call)) return [expression];
      const isFactory =
        ts.isPropertyAccessExpression(expression) &&
        /^[A-Z]/.test(expression.expression.getText()) &&
        !ts.isExpressionStatement(parent) &&
        !ts.isAwaitExpression(parent);
      return isFactory ? [call] : [];
    });
}
