// Outside state that links one call to a later one.
//
// Nothing rolls that state back, and rivals share it. So that a serial run still says what is
// right, each form writes before it reads, and either does not await in between or keeps to a key
// of its own transaction, `me`. A clock is only asked whether it ran backwards.
import { type Group, lines } from "./notation.js";

export const links: Group = {
  forms: {
    s: lines(`
      drafts.set(me, <n>); <body> <place> += drafts.get(me);
      registry.set(me, <n>); <body> <place> += registry.get(me);
      if (<c>) marked.add(me); else marked.delete(me); <body> if (marked.has(me)) { <body> }
      blackboard[me] = <n>; <body> u += blackboard[me];
      blackboard[me] = 0; for (const $e of [1, 2]) blackboard[me] += <n n=$e>; v += blackboard[me];
      stack.push(<n>); try { <body still> } finally { u += stack.pop(); }
      latest = <n>; <body still> u += latest;
      await billing.setLine(me, <n>); <body> <place> += await billing.finalize(me);
      await billing.setLine(me + "$s", <n>); <place> += await billing.finalize(me + "$s");
      billing.put(me, <n>); <body> u += billing.peek(me);
      level(me, <n>); <body> u += level(me);
      { const $p = folder + "/" + me + ".txt"; writeFileSync($p, String(<n>)); <body>
        <place> += await upload($p); }
      { const $p = folder + "/" + me + "-$s.txt"; await writeFile($p, String(<n>));
        <place> += await upload($p); }
      if (!validate(<n>)) u += validate.errors[0];
      { const $e = <n>; formatter.digits = <n>; u += formatter.format($e); }
      <place> += await tenancy.run({ tenant: <n> }, () => ask(x));
      await tenancy.run({ tenant: <n> }, async () => { <body afn> });
      request().mark = <n>; <body> u += request().mark;
      request().mark = <n>; afterCommit(() => emitMark());
      this.history = [...this.history, <n>];
      u += sumOf(this.history); <body> <place> += sumOf(this.history);
      { const $t = performance.now(), $w = this.#stamp; <body>
        if ($t < $w) afterCommit(wentBack); this.#stamp = Math.max($t, this.#stamp); }
      { const $t = Date.now(); await ask(x); if ($t < this.#date) afterCommit(wentBack);
        this.#date = $t; }
    `).map((form) => `{ ${form} }`),
    n: lines(`
      sumOf(this.history)
      selectSum(this)
      (validate(<n>) ? 0 : validate.errors.length)
      (tenancy.getStore()?.tenant ?? 0)
      tenancy.run({ tenant: <n> }, () => <n fn>)
    `),
  },
  themes: [/history|selectSum/, /#stamp|#date/],
  members: { history: "history = [1];", "#stamp": "#stamp = 0;", "#date": "#date = 0;" },
  globals: {
    drafts: "const drafts = new Map<string, number>();",
    marked: "const marked = new Set<string>();",
    stack: "const stack: number[] = [];",
    latest: "let latest = 0;",
  },
};
