// Instances of the project's own classes, and its constants. Most are in ../../project/domain.ts.
// A program of this group may also have its base class in another file, and a nested class `Part`
// with attributes and a method that are generated like those of the versioned class.
import { type Group, lines } from "./notation.js";

export const classes: Group = {
  forms: {
    s: lines(`
      this.line = <line>;
      this.lines.push(<line>);
      this.lines.splice(<i>, 1);
      this.lines = this.lines.filter(($r) => $r !== <line still>);
      for (const $r of this.lines.slice(0, 3)) { <body loop line=$r row=$r> }
      this.counts.set(<line>, <n>);
      this.counts.delete(<line>);
      <line>.touch();
      <line>.memo = <row>;
      <line>.cost = <line>.cost;
      <line>.cost = <line>.cost.plus(new Cents(<n>));
      <place> += await <line>.reprice(<n>);
      { const $r = <line>; <body line=$r row=$r> v += $r.touch(); }
      this.meter.tick(<n>);
      this.meter = new Meter();
      { const { tick: $t, read: $r } = this.meter; $t(<n>); <body> u += $r(); }
      repeat(<i>, this.meter.tick);
      this.recent.set(<k>, <n>);
      this.recent = new Recent();
      this.failure = new Refusal(<n>, <row>);
      this.failure = new RangeError("over " + <n>);
      try { <body> throw new Refusal(<n>); } catch ($e) { if ($e.n) this.failure = $e; }
      try { risky(<n>); } catch ($e) { this.failure = $e; }
      if (<c> && this.failure) throw this.failure;
      this.notes.push(<c> ? new Remark(<n>) : new Note(<n>));
      this.notes.reverse();
      this.tier = <tier>;
      <row>.tier = <tier>;
      this.byTier.set(<tier>, <n>);
      this.byTier.delete(<tier>);
      switch (<tier>) { case Tier.GOLD: <s> case PLANS.free: { <body> break; } default: <s> }
      this.steps = <c> ? LIMITS.steps : [1, 2];
      this.part = new Part(<n>);
      <place> += (await this.part.delegated(<n>, y, <row>, other, base, me))[0];
      <place> += (await this.inherited(<n>, y, <row>, other, base, me))[0];
      afterCommit(() => emit(this.line, this.tier));
    `),
    n: lines(`
      <line>.quote()
      <line>.revision
      <line>.cost.amount
      (await <line>.reprice(<n>))
      (this.counts.get(<line>) ?? <n>)
      survey(<line>)
      this.meter.read()
      apply(this.meter.tick, <n>)
      (this.recent.get(<k>) ?? <n>)
      (this.failure?.message.length ?? 0)
      this.notes.reduce(($a, $e) => 2 * $a + $e.weight(), 0)
      <tier>.rate
      (this.byTier.get(<tier>) ?? <n>)
      this.part.a
      (await this.part.delegated(<n>, y, <row>, other, base, me))[0]
    `),
    c: lines(`
      (<line> === <line>)
      (<line> instanceof GiftLine)
      (<row> instanceof Line)
      Line.is(<row>)
      (this.failure instanceof Refusal)
      (this.notes[<i>] instanceof Remark)
      (<tier> === <tier>)
      (this.tier === Tier.GOLD)
      (this.steps === LIMITS.steps)
    `),
    place: ["<line>.n", "<line>[AUDIT]", "this.meter.count", "this.part.b"],
    list: ["[...this.recent]", "<line>.list"],
    row: ["<line>", "(<line>.memo ?? box)", "(this.failure?.cause ?? box)"],
    line: lines(`
      new Line(<n>)
      new GiftLine(<n>)
      (this.lines[<i>] ?? line)
      (this.lines.pop() ?? line)
      (this.lines.find(($r) => $r.n > v) ?? this.line)
      (this.counts.keys().next().value ?? line)
      same(<line>)
    `),
    tier: ["(<row>.tier ?? <tier>)", "(<c> ? <tier> : <tier>)", "same(<tier>)"],
  },
  leaves: {
    line: ["line", "this.line", "this.line"],
    tier: [
      "Tier.GOLD",
      "this.tier",
      "this.tier",
      "Tier.BASIC",
      "PLANS.free",
      "PLANS.paid",
      "LIMITS",
    ],
    row: ["this.line"],
  },
  themes: [/line/, /meter/, /recent/, /failure|notes/, /tier|steps/i, /part|inherited/],
  members: {
    line: "line = new Line(1);",
    lines: "lines = [new GiftLine(2), this.line];",
    counts: "counts = new Map([[this.line, 1]]);",
    meter: "meter = new Meter();",
    recent: "recent = new Recent();",
    failure: "failure = null;",
    notes: "notes = [new Note(1)];",
    tier: "tier = Tier.BASIC;",
    byTier: "byTier = new Map([[Tier.GOLD, 1], [PLANS.free, 2]]);",
    steps: "steps = LIMITS.steps;",
    part: "part = new Part(3);",
  },
  locals: { line: ["const line = new Line(x);", "line"] },
  globals: { Remark: "class Remark extends Note { weight() { return 2 * super.weight(); } }" },
};
