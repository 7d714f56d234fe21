// The fields that a class counts on every instance to have. Another release of the class may have
// stored an instance without one, and the runtime then refuses to give `undefined` for it.
//
//   constructor(public fee: number) {}     required
//   note?: string;                         not
import { ts } from "ts-morph";
import { collect, enclosingFunction, isAssignment, isThis } from "./syntax.js";

const { AnyKeyword, UndefinedKeyword, UnknownKeyword, VoidKeyword } = ts.SyntaxKind;

/** `assigned`: the names that the constructor assigns, which is all there is to go by without types. */
export function isRequired(
  field: ts.PropertyDeclaration | ts.ParameterDeclaration,
  assigned: readonly string[],
): boolean {
  if (field.questionToken) return false;
  if (field.type) return !admitsUndefined(field.type);
  return ts.isParameter(field) || !!field.initializer || assigned.includes(field.name.getText());
}

export function assignedByConstructor({ members }: ts.ClassLikeDeclaration): string[] {
  const names = members.filter(ts.isConstructorDeclaration).flatMap((constructor) =>
    collect(constructor, isAssignment)
      .filter((assignment) => enclosingFunction(assignment) === constructor)
      .flatMap(({ left }) =>
        ts.isPropertyAccessExpression(left) && isThis(left.expression) ? left.name.text : [],
      ),
  );
  return [...new Set(names)];
}

function admitsUndefined(type: ts.TypeNode): boolean {
  if (ts.isUnionTypeNode(type)) return type.types.some(admitsUndefined);
  if (ts.isParenthesizedTypeNode(type)) return admitsUndefined(type.type);
  return [AnyKeyword, UndefinedKeyword, UnknownKeyword, VoidKeyword].includes(type.kind);
}
