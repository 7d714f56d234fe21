/** What a campaign counted. All but `programs` count transactions under `"reconcile"`. */
export class Figures {
  programs = 0;
  calls = 0;
  failed = 0;
  /** Those that `atMostOnce` turned down. */
  refused = 0;
  simple = 0;
  complex = 0;
  /** Complex reconciliations that a procedure finished, and those of them that had no journal. */
  procedures = 0;
  unjournaled = 0;
  /** Complex reconciliations that made an awaited call again with the inputs that it had before. */
  repeated = 0;
  /** Those of a call on one object in memory, which may make no awaited call a third time. */
  bounded = 0;
  /** Those of the others that did so. */
  thrice = 0;
}

export function addFigures(total: Figures, part: Figures): void {
  for (const name of Object.keys(total) as (keyof Figures)[]) total[name] += part[name];
}

export function describeFigures(figures: Figures): string {
  const { calls, failed, refused, simple, complex, repeated, bounded, thrice } = figures;
  const share = (count: number) => `${count} (${((100 * count) / (complex || 1)).toFixed(1)}%)`;
  return `${calls} transactions: ${failed} threw, ${refused} of them STALE_INPUT
${simple} simple and ${complex} complex reconciliations, ${bounded} of them on one object in memory
  were finished by a procedure:         ${share(figures.procedures)}
  by one that needed no journal:        ${share(figures.unjournaled)}
  made an awaited call again as it was: ${share(repeated)}
  made one a third time:                ${thrice}`;
}
