// The outside world of a fixture. Its calls are counted, and a test can hold any of them back.

export function makeWorld() {
  const counts = {};
  const notes = [];
  const gates = new Map();

  function costly(label, answer) {
    counts[label] = (counts[label] ?? 0) + 1;
    return answer;
  }

  async function slow(label, answer) {
    costly(label);
    const key = gates.has(label) ? label : "*";
    const gate = gates.get(key);
    gates.delete(key);
    await (gate ? gate() : new Promise(setImmediate));
    if (answer instanceof Error) throw answer;
    return answer;
  }

  /** Holds the next `slow` call with a label, or with any. Resolves to what lets it go on. */
  function hold(label = "*") {
    return new Promise((held) => gates.set(label, () => new Promise((release) => held(release))));
  }

  return { counts, notes, costly, slow, hold, note: (text) => void notes.push(text) };
}

/** Starts a fixture module, which exports `connect(world)` to receive its outside functions. */
export const prelude = `
  let costly, slow, note;
  export const connect = (world) => ({ costly, slow, note } = world);
`;
