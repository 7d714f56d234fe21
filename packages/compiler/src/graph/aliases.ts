// Finds the places an expression may denote, through the locals that stand for them.
//
//   const tax = this.settings.tax;
//   tax.rate = 2;                     // writes settings.tax.rate
import { ts } from "ts-morph";
import { iterators, libraryName, mutators, pickers, sharers } from "../front/library.js";
import { boundNames, type Scopes, type Variable } from "../front/scopes.js";
import { bindsThis, isAccess, isClosure, isThis, keyOf, rewrap, unwrap } from "../front/syntax.js";
import { ANY, type Place, within } from "./places.js";

const choices = [
  ts.SyntaxKind.QuestionQuestionToken,
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.AmpersandAmpersandToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
];

export class Aliases {
  readonly #known = new Map<Variable, Place[]>();

  constructor(
    private readonly scopes: Scopes,
    private readonly code: ts.Node,
  ) {}

  places(expression: ts.Expression): Place[] {
    const node = unwrap(expression);
    if (isThis(node)) {
      const owner = ts.findAncestor(node, (above) => above === this.code || bindsThis(above));
      return owner === this.code ? [{ root: "this", path: [] }] : [];
    }
    const variable = this.scopes.local(node, this.code);
    if (variable) return [{ root: variable, path: [] }, ...this.#standsFor(variable)];
    if (isAccess(node)) return this.#parts(node.expression, keyOf(node) ?? ANY);
    if (ts.isConditionalExpression(node)) {
      return [...this.places(node.whenTrue), ...this.places(node.whenFalse)];
    }
    if (ts.isBinaryExpression(node) && choices.includes(node.operatorToken.kind)) {
      return [...this.places(node.left), ...this.places(node.right)];
    }
    if (ts.isArrayLiteralExpression(node)) {
      return node.elements.filter(ts.isSpreadElement).flatMap((e) => this.#copy(e.expression));
    }
    if (!ts.isCallExpression(node) || !isAccess(node.expression)) return [];
    const [first] = node.arguments;
    const library = libraryName(this.scopes, node.expression);
    if (library) return first && /\.(values|from)$/.test(library) ? this.#copy(first) : [];
    const name = keyOf(node.expression) ?? "";
    if (pickers.has(name)) return this.#parts(node.expression.expression, ANY);
    if (!sharers.has(name)) return [];
    const { expression: whole } = node.expression;
    return mutators.has(name) ? this.places(whole) : this.#copy(whole);
  }

  /** Whether a local is only a short name for a path: every use of it goes on to a member. */
  isShorthand(name: ts.BindingName): boolean {
    return boundNames(name).every((variable) =>
      this.scopes.references(variable, this.code).every((reference) => {
        const node = rewrap(reference);
        return isAccess(node.parent) && node.parent.expression === node;
      }),
    );
  }

  /** The places that a declared name or pattern is taken from. */
  bound(declaration: ts.Node): Place[] {
    const { parent } = declaration;
    if (ts.isBindingElement(declaration)) {
      const whole = this.bound(parent.parent);
      const key = declaration.propertyName ?? declaration.name;
      if (declaration.dotDotDotToken) return whole;
      if (ts.isObjectBindingPattern(parent)) {
        return whole.map((place) => within(place, ts.isIdentifier(key) ? key.text : ANY));
      }
      // The `value` of `[key, value]` is the element itself.
      return whole.map((place) => (place.path.at(-1) === ANY ? place : within(place, ANY)));
    }
    if (ts.isVariableDeclaration(declaration)) {
      if (ts.isForOfStatement(parent.parent)) return this.#parts(parent.parent.expression, ANY);
      return declaration.initializer ? this.places(declaration.initializer) : [];
    }
    const call = ts.isParameter(declaration) && isClosure(parent) ? parent.parent : undefined;
    if (!call || !ts.isCallExpression(call) || !isAccess(call.expression)) return [];
    const isCallback = iterators.has(keyOf(call.expression) ?? "");
    return isCallback ? this.#parts(call.expression.expression, ANY) : [];
  }

  #parts(whole: ts.Expression, segment: string): Place[] {
    return this.places(whole).map((place) => within(place, segment));
  }

  #copy(whole: ts.Expression): Place[] {
    return this.places(whole).map((place) => ({ ...place, isCopy: true }));
  }

  #standsFor(variable: Variable): Place[] {
    let places = this.#known.get(variable);
    if (places) return places;
    this.#known.set(variable, []);
    places = this.bound(variable.parent);
    for (const { parent } of this.scopes.references(variable, this.code)) {
      const isPlainAssignment =
        ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      if (isPlainAssignment && this.scopes.local(parent.left, this.code) === variable) {
        places.push(...this.places(parent.right));
      }
    }
    // Chains of choices would otherwise multiply.
    places = places.slice(0, 16);
    this.#known.set(variable, places);
    return places;
  }
}
