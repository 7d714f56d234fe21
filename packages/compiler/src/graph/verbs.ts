// What the name of a function suggests. Names can mislead, so they decide only warnings.

const named = (pattern: string): ((name: string) => boolean) => {
  const expression = new RegExp(`^(${pattern.trim().split(/\s+/).join("|")})$`);
  return (name) => expression.test(name);
};

/** It tells a logger, a span, a metric or an emitter something, and no later call hears of it. */
export const reports = named(`log trace debug verbose info warn error fatal emit end
  setAttributes? setStatus addEvent recordException inc increment observe`);

/** It only puts a span around its callback. */
export const startsSpan = named("(start|with)\\w*Span");

/** It runs its callback in an async context that holds its other arguments. */
export const setsContext = named("(with|run)\\w* \\w*([cC]ontext|[sS]cope)\\w*");

/** It registers a listener, whose result goes nowhere. */
export const subscribes = named("on once (add|prepend)(Once|Event)?Listener subscribe");

/** It changes the object that is its first argument. */
export const alters = named(
  "(add|append|apply|assign|attach|defaults|enrich|extend|fill|merge|populate|set)([A-Z].*)?",
);

/** It works out a value on the spot. */
export const computes = named(`(to|as|is|has|format|parse|safeParse|compute|calculate)([A-Z].*)?
  round floor ceil clamp sum(By)? min max plus minus times div mul diff digest length value(Of)?
  clone(Deep)? pick omit stringify`);

/** A module whose functions all do. */
export const holdsValues = named(`(lodash|lodash-es|ramda|remeda|es-toolkit|date-fns)(/.*)?
  luxon dayjs moment (decimal|big|bignumber).js (node:)?(path|url|querystring)`);

/** It asks a service something, and changes nothing there. */
export const asks = named(
  "(get|list|find|retrieve|read|search|count|select|load|lookup|all)([A-Z].*)?",
);

export const writesFile = named("(write|append|copy)File(Sync)?");

/** It gives an object that is new each time, as a getter or a container does not. */
export const makes = named("(create|make|build|open|begin|with)([A-Z].*)?  transaction connect");

/** `status`, for `setStatus`. A name of one word is its own subject. */
export function subjectOf(name: string): string {
  return name.replace(/^[a-z]+([A-Z])/, (_, initial: string) => initial.toLowerCase());
}
