// Jest expects its transformer to move each `jest.mock()` above the imports that it replaces.
import { ts } from "ts-morph";

const HOISTED = /^(mock|unmock|deepUnmock|enableAutomock|disableAutomock)$/;

export const hoistMocks: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
  if (!file.text.includes("jest")) return file;
  const globals = file.statements.filter(importsGlobals);
  const objects = new Set(["jest", ...globals.flatMap(namesOfJest)]);
  const isOnJest = (node: ts.Expression): boolean => {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
    const { expression: receiver, name } = node.expression;
    if (!HOISTED.test(name.text)) return false;
    return ts.isCallExpression(receiver) ? isOnJest(receiver) : objects.has(receiver.getText(file));
  };
  const rankOf = (statement: ts.Statement): number => {
    if (!ts.isExpressionStatement(statement)) return importsGlobals(statement) ? 1 : 3;
    return ts.isStringLiteral(statement.expression) ? 0 : isOnJest(statement.expression) ? 2 : 3;
  };
  const sorted = (statements: readonly ts.Statement[]): ts.Statement[] =>
    statements.toSorted((a, b) => rankOf(a) - rankOf(b));
  const hasMock = (statements: readonly ts.Statement[]): boolean =>
    statements.some((statement) => rankOf(statement) === 2);

  const visit = (node: ts.Node): ts.Node => {
    const visited = ts.visitEachChild(node, visit, context);
    if (!ts.isBlock(visited) || !hasMock(visited.statements)) return visited;
    return context.factory.updateBlock(visited, sorted(visited.statements));
  };
  const visited = visit(file) as ts.SourceFile;
  if (!hasMock(visited.statements)) return visited;
  return context.factory.updateSourceFile(visited, sorted(visited.statements));
};

function importsGlobals(statement: ts.Statement): statement is ts.ImportDeclaration {
  return (
    ts.isImportDeclaration(statement) &&
    (statement.moduleSpecifier as ts.StringLiteral).text === "@jest/globals"
  );
}

function namesOfJest({ importClause }: ts.ImportDeclaration): string[] {
  const bindings = importClause?.namedBindings;
  if (!bindings) return [];
  if (ts.isNamespaceImport(bindings)) return [`${bindings.name.text}.jest`];
  const isJest = ({ name, propertyName = name }: ts.ImportSpecifier) =>
    propertyName.text === "jest";
  return bindings.elements.filter(isJest).map(({ name }) => name.text);
}
