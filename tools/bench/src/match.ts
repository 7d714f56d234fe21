import type { Arena, Player } from "./arena.js";
import type { Round, Timing } from "./round.js";
import type { Contender, Knob, Workload } from "./workload.js";

export interface Pace extends Timing {
  readonly rounds: number;
  /** The most milliseconds that a contender gets to warm up. */
  readonly warmUp: number;
}

/** V8 optimizes code that runs once for each commit only after thousands of them. */
const WARM_COMMITS = 15_000;
/** A process that uses less than this share of a core gains nothing from faster code. */
const IDLE = 0.1;

export interface Score {
  readonly name: string;
  /** The knobs' best values, as in "pool 4". */
  readonly setting?: string;
  /** Peak resident bytes, over all its processes. */
  readonly memory: number;
  readonly rounds: readonly Round[];
}

export interface Result {
  readonly name: string;
  readonly title: string;
  readonly window: number;
  readonly scores: readonly Score[];
}

/** Warms up and tunes each contender, lets them take turns, and checks the state each ends in. */
export async function playMatch(arena: Arena, workload: Workload, pace: Pace): Promise<Result> {
  const teams = workload.contenders.map((contender) => new Team(arena, workload, contender));
  try {
    await Promise.all(teams.map((team) => team.start()));
    for (const team of teams) await team.prepare(pace);
    for (let round = 0; round < pace.rounds; round++) {
      // Each round starts with another contender, so none always follows the same rival.
      for (let turn = 0; turn < teams.length; turn++) {
        await teams[(round + turn) % teams.length]!.compete(pace);
      }
    }
    const scores = await Promise.all(teams.map((team) => team.finish()));
    return { name: workload.name, title: workload.title, window: pace.window, scores };
  } finally {
    await Promise.all(teams.map((team) => team.stop()));
  }
}

/** The processes of one contender. */
class Team {
  readonly #players: Player[];
  readonly #totals = { commits: 0, sum: 0 };
  readonly #rounds: Round[] = [];
  readonly #settings: string[] = [];

  constructor(
    private readonly arena: Arena,
    private readonly workload: Workload,
    private readonly contender: Contender,
  ) {
    const { processes = 1, isCompiled, flags } = contender;
    this.#players = Array.from({ length: processes }, () => arena.spawn(isCompiled, flags));
  }

  async start(): Promise<void> {
    const { arena, workload, contender } = this;
    const place = await arena.place(workload.engine);
    for (const [at, player] of this.#players.entries()) {
      await player.run("start", workload.name, contender.name, { ...place, isFirst: at === 0 });
    }
  }

  async prepare(pace: Pace): Promise<void> {
    await this.#warmUp(pace);
    for (const knob of this.contender.knobs ?? []) await this.#tune(knob, pace);
  }

  async compete(timing: Timing): Promise<void> {
    this.#rounds.push(await this.#play(timing));
  }

  async finish(): Promise<Score> {
    const { name } = this.contender;
    const peaks = await Promise.all(this.#players.map((player) => player.run("peakMemory")));
    await this.#players[0]!.run("check", this.#totals).catch(({ message }: Error) => {
      throw new Error(`${name} ended ${this.workload.name} in a wrong state.\n${message}`);
    });
    return {
      name,
      setting: this.#settings.join(", ") || undefined,
      memory: sum(peaks),
      rounds: this.#rounds,
    };
  }

  async stop(): Promise<void> {
    await Promise.all(this.#players.map((player) => player.stop()));
  }

  /** A commit that took several outside calls has run its code as often. */
  async #warmUp({ ramp, window, warmUp }: Pace): Promise<void> {
    const processes = this.#players.length;
    const until = performance.now() + warmUp;
    let runs = 0;
    do {
      const before = this.#totals.commits;
      const { rate, calls, cpu } = await this.#play({ ramp, window: 2 * window });
      if (rate * cpu < IDLE * 1e6 * processes) return;
      runs += (this.#totals.commits - before) * Math.max(calls, 1);
    } while (runs < WARM_COMMITS * processes && performance.now() < until);
  }

  /** Of the settings within 3% of the fastest, takes the one with the fewest outside calls. */
  async #tune({ name, values }: Knob, { ramp, window }: Timing): Promise<void> {
    const set = (value: number) =>
      Promise.all(this.#players.map((player) => player.run("tune", value, name)));
    const trials = [];
    for (const value of values) {
      await set(value);
      trials.push({ value, ...(await this.#play({ ramp, window: window / 2 })) });
    }
    const fastest = Math.max(...trials.map(({ rate }) => rate));
    const [best] = trials
      .filter(({ rate }) => rate >= 0.97 * fastest)
      .sort((a, b) => Math.round(a.calls) - Math.round(b.calls) || b.rate - a.rate);
    await set(best!.value);
    this.#settings.push(`${name} ${best!.value}`);
  }

  /** Several processes play at once. Their rates add up, and the worst latency stands for all. */
  async #play(timing: Timing): Promise<Round> {
    const callers = this.contender.callers ?? this.workload.callers;
    const played = await Promise.all(this.#players.map((one) => one.run("play", callers, timing)));
    for (const { totals } of played) {
      this.#totals.commits += totals.commits;
      this.#totals.sum += totals.sum;
    }
    const rounds = played.map(({ round }) => round);
    const rate = sum(rounds.map((round) => round.rate));
    return {
      rate,
      p50: Math.max(...rounds.map(({ p50 }) => p50)),
      p99: Math.max(...rounds.map(({ p99 }) => p99)),
      calls: sum(rounds.map((round) => round.calls * round.rate)) / rate,
      cpu: sum(rounds.map((round) => round.cpu * round.rate)) / rate,
    };
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
