/** One of a seed's independent streams of random numbers (the generator is sfc32). */
export class Random {
  #a: number;
  #b: number;
  #c: number;
  #counter = 1;

  constructor(seed: number, stream: number) {
    [this.#a, this.#b, this.#c] = [seed | 0, Math.floor(seed / 2 ** 32), stream];
    // Neighbouring seeds start alike, and part within a few rounds.
    for (let round = 0; round < 20; round++) this.uniform();
  }

  /** In [0, 1). */
  uniform(): number {
    const result = (this.#a + this.#b + this.#counter) | 0;
    this.#counter = (this.#counter + 1) | 0;
    this.#a = this.#b ^ (this.#b >>> 9);
    this.#b = (this.#c + (this.#c << 3)) | 0;
    this.#c = (((this.#c << 21) | (this.#c >>> 11)) + result) | 0;
    return (result >>> 0) / 2 ** 32;
  }

  /** Both bounds included. */
  integer(least: number, most: number): number {
    return least + Math.floor(this.uniform() * (most - least + 1));
  }

  exponential(mean: number): number {
    return -mean * Math.log(1 - this.uniform());
  }
}
