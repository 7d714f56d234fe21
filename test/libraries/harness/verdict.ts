// Judges one race by the plain class's two serial runs: `before` the rival, and `after` it.

/** The items of `all` that are left when each of `some` has cancelled an equal one. */
function without(all, some, textOf = (item) => item.text) {
  const left = some.map(textOf);
  return all.filter((item) => {
    const index = left.indexOf(textOf(item));
    return index < 0 || !left.splice(index, 1);
  });
}

function differences(race, serial) {
  return [
    ...["outcome", "state"]
      .filter((part) => race[part] !== serial[part])
      .map((part) => `${part}: ${race[part]}\n  serial: ${serial[part]}`),
    ...without(serial.requests, race.requests).map(({ text }) => `never asked: ${text}`),
    ...without(serial.notes, race.notes, String).map((note) => `never happened: ${note}`),
    ...race.strays.map((stray) => `uncaught: ${stray}`),
  ];
}

/** How many calls an event stands for: one, or those of a function that `source` declares. */
function reachOf({ call }, source) {
  const declaration = source.split(/^(?=\S)/m).find((text) => text.includes(`function ${call}(`));
  return declaration?.match(/\bawait\b/g)?.length ?? 1;
}

export function judge(race, { before, after, failure }, source) {
  const broken =
    failure ??
    race.failure ??
    [before, after].flatMap(({ strays }) => strays)[0] ??
    [before, after].find(({ outcome }) => outcome.startsWith("threw"))?.outcome ??
    (race.rivalFirst && race.conflict === "direct" ? "it met no conflict" : undefined);
  if (broken) return { wrong: [`not tried: ${broken}`], needless: [], silent: [], repeats: [] };

  const serial = race.rivalFirst ? after : before;
  const outdated = without(before.requests, after.requests);
  const extra = without(race.requests, serial.requests);
  const isKnown = ({ text }) =>
    [before, after].some((run) => run.requests.some((r) => r.text === text));
  const needless = without(extra, outdated).filter(isKnown);
  const undoesOutdated = ({ text }) => text.includes("/cancel") && outdated.length > 0;
  const invented = extra.filter((request) => !isKnown(request) && !undoesOutdated(request));
  // A request that only the first run needed is not made again, so it has no event.
  const replaced = without(after.requests, before.requests).some(({ awaited }) => awaited)
    ? without(extra, needless).filter((request) => request.awaited && isKnown(request))
    : [];
  const again = [...needless, ...replaced];
  // One call can make many requests, as a tool loop does, but here never to two endpoints.
  const endpoints = new Set(again.map(({ text }) => text.split(" ", 2).join(" ")));
  const reported = race.repeats.reduce((sum, event) => sum + reachOf(event, source), 0);
  return {
    wrong: [...differences(race, serial), ...invented.map(({ text }) => `not serial: ${text}`)],
    /** Whether the rival leaves the input of some request as it was. */
    keepable: outdated.length < before.requests.length,
    /** Requests that were made again although their input was the same. */
    needless: needless.map(({ text }) => text),
    repeated: again.length > 0,
    silent: reported >= endpoints.size ? [] : [...endpoints],
    repeats: race.repeats,
  };
}
