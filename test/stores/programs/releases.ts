// One stored class, as three releases of a program have it.
import { versioned } from "reknit";

@versioned({ name: "Person" })
export class First {
  nickname = "none";
  visits = 0;

  constructor(public name: string) {}

  visit() {
    return ++this.visits;
  }
}

/** Adds `tags`, and drops `nickname`. */
@versioned({ name: "Person" })
export class Second {
  visits = 0;
  tags = new Set(["new"]);

  constructor(public name: string) {}

  tag(tag: string) {
    this.tags.add(tag);
    return this.tags.size;
  }
}

/** Splits `name`. */
@versioned({
  name: "Person",
  version: 2,
  migrate({ name, ...rest }) {
    const [given, family] = String(name).split(" ");
    if (!family) throw new RangeError(`${name} has no family name`);
    return { ...rest, given, family };
  },
})
export class Third {
  visits = 0;
  tags = new Set(["new"]);

  constructor(
    public given: string,
    public family: string,
  ) {}

  visit() {
    return ++this.visits;
  }
}
