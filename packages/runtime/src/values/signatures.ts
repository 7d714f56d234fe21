// Tells a package's class from others, from one build to the next. A minifier changes its name and
// keeps its methods' names. A new release of the package does the opposite.

/** `Root{apply commit}`. */
export function signatureOf(Class: NewableFunction): string {
  const members = Object.getOwnPropertyNames(Class.prototype);
  return `${Class.name}{${members
    .filter((key) => key !== "constructor")
    .sort()
    .join(" ")}}`;
}

/** The one of some signatures that a stored one has become, if that is clear. */
export function successorOf(stored: string, present: Iterable<string>): string | undefined {
  const [best, next] = [...new Set(present)]
    .map((signature) => ({ signature, score: likeness(stored, signature) }))
    .sort((a, b) => b.score - a.score);
  return best && best.score > 0.5 && best.score !== next?.score ? best.signature : undefined;
}

/** The share of members in common, and a half more for the same name. */
function likeness(one: string, other: string): number {
  const [[name, ...ours], [otherName, ...theirs]] = [partsOf(one), partsOf(other)];
  const all = new Set([...ours, ...theirs]).size;
  const share = all === 0 ? 0.5 : (ours.length + theirs.length - all) / all;
  return share + (name === otherName ? 0.5 : 0);
}

function partsOf(signature: string): string[] {
  return signature.split(/[{ }]/).filter((part, at) => part || at === 0);
}
