// Objects and arrays that are frozen or sealed, by the method or by a library that it calls.
import { type Group, lines } from "./notation.js";

export const frozen: Group = {
  forms: {
    s: lines(`
      Object.freeze(<row>);
      Object.seal(<list>);
      Object.preventExtensions(this.conf.dict);
      if (<c>) Object.freeze(<list>);
      freezeDeeply(<row>);
      this.conf.row = Object.freeze({ ...this.conf.row, n: <n> });
      this.log = Object.freeze([...this.log, <n>]);
      this.items = freezeDeeply([...this.items, { n: <n>, list: [] }]);
      try { <row>.n = <n>; } catch { v++; }
      try { <list>.push(<n>); } catch { v++; }
      try { delete <list>[<i>]; } catch { v++; }
    `),
    c: lines(`
      Object.isFrozen(<row>)
      Object.isFrozen(<list>)
      Object.isSealed(<list>)
      Object.isExtensible(<row>)
      Reflect.set(<row>, "n", <n>)
      Reflect.deleteProperty(this.conf.dict, <k>)
    `),
    row: ["Object.seal(<row>)", "Object.freeze({ n: <n>, list: <list> })"],
    list: ["Object.preventExtensions([<n>, 1])"],
  },
  themes: [/[fF]r[eo]e?ze|[sS]eal|Extens|Reflect/],
};
