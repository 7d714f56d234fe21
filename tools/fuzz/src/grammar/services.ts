// Attributes that hold a named service, objects that a factory made, and reads of one part.
import { type Group, lines } from "./notation.js";

export const services: Group = {
  forms: {
    s: lines(`
      this.client = <c> ? gateway : standby;
      <row>.client = this.client;
      <place> += await this.client.quote(<n>);
      <place> += await this.client.fixed(x, "$s");
      <list>.sort(this.compare);
      try { await base.insert(<k>, Self.open(<n>)); } catch { v++; }
      { const $o = Self.open(<n>); $o.conf.row = <row>;
        if (!(await base.exists(base.ref(Self, "c")))) await base.insert("c", $o); $o.conf.row.n++; }
      box = await base.read(other, ($o) => $o.conf.row);
    `),
    n: lines(`
      (await this.client.quote(<n>))
      (await (<row>.client ?? standby).quote(<n>))
      this.compare(<n>, <n>)
      (await base.read(other, ($o) => $o.total))
      (await base.read(refOf(this), ($o) => $o.log)).push(1)
    `),
    c: ["(this.client === gateway)", "(this.compare === descending)"],
  },
  themes: [/client|compare/],
  members: {
    client: "client = gateway;",
    compare: "compare = descending;",
    open: "static open(a: number) { const made = new Self(a); made.b = 3; return made; }",
  },
};
