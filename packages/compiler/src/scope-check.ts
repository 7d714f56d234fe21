// Parses the output with Babel and checks it against Babel's own idea of scope, which shares no
// code with ours. A fault found here is the compiler's, and stops the build.
import { parse, type ParserPlugin } from "@babel/parser";
import babel, { type NodePath } from "@babel/traverse";

// The package is CommonJS, and loaders disagree on where its default export is.
const traverse = babel.default ?? babel;

export interface EmittedNames {
  readonly runtime: string;
  readonly sites: string;
  readonly dispatcher: string;
  readonly self: string;
  readonly held: string;
}

/** Returns a description of the first fault, if there is one. */
export function checkScopes(
  code: string,
  fileName: string,
  names: EmittedNames,
): string | undefined {
  const plugins: ParserPlugin[] = ["typescript", "decorators", "decoratorAutoAccessors"];
  if (/(x|js)$/.test(fileName)) plugins.push("jsx");
  const faults: string[] = [];
  const ours = new Set([names.runtime, names.sites, names.dispatcher, names.self, names.held]);
  try {
    // Recovery lets through what only Babel objects to, such as parameter decorators.
    const file = parse(code, { sourceType: "module", plugins, errorRecovery: true });
    const members = file.program.body;
    file.program.body = members.map(withoutMerging);
    traverse(file, {
      ReferencedIdentifier({ node, scope }) {
        if (ours.has(node.name) && !scope.getBinding(node.name))
          faults.push(`${node.name} is unbound`);
      },
      CallExpression(path) {
        if (isDescription(path, names)) faults.push(...checkCaptures(path.get("arguments")));
      },
    });
  } catch (error) {
    faults.push(`Babel cannot read it (${error instanceof Error ? error.message : error})`);
  }
  return faults[0];
}

/** Checks, apart from their module, those of some class members that list any variables. */
export function checkMembers(
  members: readonly string[],
  fileName: string,
  names: EmittedNames,
): string | undefined {
  const classes = members
    .filter((member) => /\.(closure|region)\(/.test(member))
    .map((member) => `(class { ${member} });`);
  const declarations = `let ${names.runtime}, ${names.sites}, ${names.held};`;
  return classes[0] && checkScopes([declarations, ...classes].join("\n"), fileName, names);
}

/** Babel takes a type and a value of one name for a clash, so the types are blanked out. */
function withoutMerging<T extends { type: string; declaration?: { type: string } | null }>(
  node: T,
): T {
  const isType = /^TS(Interface|TypeAlias|Enum)Declaration$|^TSDeclareFunction$/;
  return isType.test(node.declaration?.type ?? node.type)
    ? ({ type: "EmptyStatement" } as T)
    : node;
}

function isDescription(path: NodePath, names: EmittedNames): boolean {
  const callee = path.get("callee") as NodePath;
  return ["closure", "region"].some((name) => callee.matchesPattern(`${names.dispatcher}.${name}`));
}

/** The locals that a closure or region uses and assigns must be exactly those it declares. */
function checkCaptures([, code, getter, setter]: NodePath[]): string[] {
  const body = code?.isIdentifier() ? code.scope.getBinding(code.node.name)?.path : code;
  const member = code?.findParent((path) => path.parentPath?.isClassBody() ?? false);
  if (!body || !member || !getter) return ["a closure has lost its description"];

  const faults: string[] = [];
  const isIn = (outer: NodePath | undefined) => (path: NodePath) =>
    outer !== undefined && path.isDescendant(outer) && !path.findParent((p) => p.isTSType());
  for (
    let scope = body.scope.parent;
    scope?.path.isDescendant(member.parentPath as NodePath);
    scope = scope.parent
  ) {
    for (const [name, { path, referencePaths, constantViolations }] of Object.entries(
      scope.bindings,
    )) {
      if (path === body || isGenerated(path)) continue;
      const isUsed = [...referencePaths, ...constantViolations].some(isIn(body));
      if (isUsed !== referencePaths.some(isIn(getter))) faults.push(`${name} is captured wrongly`);
      if (constantViolations.some(isIn(body)) !== constantViolations.some(isIn(setter))) {
        faults.push(`an assignment to ${name} would be lost`);
      }
    }
  }
  return faults;
}

function isGenerated(declaration: NodePath): boolean {
  if (!declaration.isVariableDeclarator()) return declaration.node.type.startsWith("TS");
  const value = declaration.node.init;
  const callee = value?.type === "CallExpression" ? value.callee : undefined;
  if (callee?.type !== "MemberExpression" || callee.property.type !== "Identifier") return false;
  return (
    ["enter", "enterAsync", "draft", "Symbol"].includes(callee.property.name) &&
    declaration.node.id.type === "Identifier" &&
    declaration.node.id.name.startsWith("$")
  );
}
