// Plain classes in a file of their own, which the build of a versioned class does not see.

export class Member {
  strikes = 0;

  constructor(
    readonly id: string,
    public email: string,
  ) {}

  addStrike() {
    this.strikes++;
  }

  fine() {
    return 100 + this.strikes * 50;
  }
}

export class Recorder {
  #facts: string[] = [];

  protected note(fact: string) {
    this.#facts.push(fact);
  }
}
