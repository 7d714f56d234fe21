// Follows a file's imports through the modules that pass Reknit's names on.
//
//   export { versioned as stored, onDiscard } from "reknit";      db.ts
//   import { stored, onDiscard } from "./db.js";                  show.ts
import { mayHaveClassDecorator } from "@reknit/compiler/prefilter";
import { collect } from "@reknit/compiler/tooling";
import { ts } from "ts-morph";
import { resolveSource } from "./projects.js";

/** A module's specifier, then an export of it, then properties of that. */
type Path = readonly string[];

/** Those that the compiler gives a meaning. `export *` does not say which names it passes on. */
const KNOWN =
  /^(versioned|open|storable|afterCommit|onDiscard|atMostOnce|separately|later|idOf|isRef|refOf)$/;

/**
 * The compiler's `aliases`. Only a class's decorators are followed, and then the calls into a module
 * that gave `versioned`, so most files depend on no other.
 */
export function findAliases(
  fileName: string,
  text: string,
  optionsOf: () => ts.CompilerOptions | undefined,
  files: ts.ModuleResolutionHost,
): Record<string, string> {
  if (!mayHaveClassDecorator(text)) return {};
  const parsed = new Map<string, ts.SourceFile>();
  const parse = (name: string, source?: string): ts.SourceFile => {
    const known = parsed.get(name);
    if (known) return known;
    const file = ts.createSourceFile(
      name,
      source ?? files.readFile(name) ?? "",
      ts.ScriptTarget.Latest,
      true,
    );
    parsed.set(name, file);
    return file;
  };

  /** The name under which Reknit exports what a path leads to. */
  function follow(from: string, path: Path, seen = new Set<string>()): string | undefined {
    const [specifier = "", name = "", ...rest] = path;
    if (specifier === "reknit") return rest.length === 0 && KNOWN.test(name) ? name : undefined;
    const step = [from, specifier, name].join();
    if (seen.has(step)) return undefined;
    seen.add(step);
    const found = resolveSource(specifier, from, optionsOf(), files);
    // A framework's decorators would have all of its files read.
    const isPackage = found && /[\\/]node_modules[\\/]/.test(found.file);
    if (!found || (isPackage && !path.some((part) => KNOWN.test(part)))) return undefined;
    for (const source of sourcesOf(parse(found.file), name)) {
      const origin = follow(found.file, [...source, ...rest], seen);
      if (origin) return origin;
    }
    return undefined;
  }

  const file = parse(fileName, text);
  const usesOf = (callees: readonly ts.Expression[]) =>
    [...new Map(callees.map((callee) => [namesOf(callee).join("."), callee]))].flatMap(
      ([alias, callee]) => {
        const path = pathOf(file, namesOf(callee));
        return path && path[0] !== "reknit" ? [{ alias, path }] : [];
      },
    );
  const decorators = collect(file, ts.isClassLike)
    .flatMap((node) => ts.getDecorators(node) ?? [])
    .map(({ expression }) =>
      ts.isCallExpression(expression) ? expression.expression : expression,
    );
  const marks = usesOf(decorators).filter(({ path }) => follow(fileName, path) === "versioned");
  if (marks.length === 0) return {};

  const calls = usesOf(collect(file, ts.isCallExpression).map(({ expression }) => expression));
  const uses = [...marks, ...calls.filter(({ path }) => marks.some((m) => m.path[0] === path[0]))];
  const aliases = uses.map(({ alias, path }) => [alias, follow(fileName, path)]);
  return Object.fromEntries(aliases.filter(([, name]) => name));
}

/** Where a module's export may come from. It has no source if the module makes it. */
function sourcesOf(file: ts.SourceFile, name: string): Path[] {
  const stars: Path[] = [];
  const local = (names: Path): Path[] => [pathOf(file, names)].filter((path) => !!path);
  for (const statement of file.statements) {
    if (ts.isExportAssignment(statement) && name === "default") {
      return local(namesOf(statement.expression));
    }
    if (!ts.isExportDeclaration(statement)) {
      if (exportedBy(statement).includes(name)) return local([name]);
      continue;
    }
    const { exportClause: clause, moduleSpecifier } = statement;
    const from = (moduleSpecifier as ts.StringLiteral | undefined)?.text;
    if (!clause) stars.push([from!, name]);
    else if (ts.isNamespaceExport(clause)) {
      if (clause.name.text === name) return [[from!]];
    } else {
      const element = clause.elements.find((each) => each.name.text === name);
      const inner = element && (element.propertyName ?? element.name).text;
      if (inner) return from ? [[from, inner]] : local([inner]);
    }
  }
  return stars;
}

function exportedBy(statement: ts.Statement): string[] {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  if (!modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
  const declarations = ts.isVariableStatement(statement)
    ? collect(statement, ts.isIdentifier, ts.isExpression)
    : [(statement as ts.DeclarationStatement).name];
  return declarations.flatMap((name) => name?.text ?? []);
}

/** The import that a top-level name stands for, itself or through `const a = b`. */
function pathOf(file: ts.SourceFile, [root, ...rest]: Path, before = Infinity): Path | undefined {
  for (const statement of file.statements) {
    if (ts.isImportDeclaration(statement)) {
      const from = (statement.moduleSpecifier as ts.StringLiteral).text;
      const { name, namedBindings: named } = statement.importClause ?? {};
      if (name && name.text === root) return [from, "default", ...rest];
      if (named && ts.isNamespaceImport(named) && named.name.text === root) return [from, ...rest];
      const elements = named && ts.isNamedImports(named) ? named.elements : [];
      const element = elements.find((each) => each.name.text === root);
      if (element) return [from, (element.propertyName ?? element.name).text, ...rest];
    } else if (ts.isVariableStatement(statement) && statement.pos < before) {
      const { declarations, flags } = statement.declarationList;
      const value = declarations.find(({ name }) => name.getText() === root)?.initializer;
      if (!value || !(flags & ts.NodeFlags.Const)) continue;
      return pathOf(file, [...namesOf(value), ...rest], statement.pos);
    }
  }
  return undefined;
}

/** `a.b.c` as its names. Any other expression starts with a name that nothing has. */
function namesOf(node: ts.Expression): string[] {
  if (ts.isPropertyAccessExpression(node)) return [...namesOf(node.expression), node.name.text];
  return [ts.isIdentifier(node) ? node.text : ""];
}
