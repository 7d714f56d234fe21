// Plain classes in a file of their own, which the build of a versioned class does not see.

export class Aggregate {
  readonly reference = "trip-1";
  #events: string[] = [];
  revision = 0;

  protected raise(event: string) {
    this.#events.push(event);
    this.revision++;
  }
}

export class Party {
  readonly leader = "Ann";
  members = ["Ann"];

  join(name: string) {
    this.members.push(name);
  }

  size() {
    return this.members.length;
  }
}
