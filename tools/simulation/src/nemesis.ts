// The faults that strike a whole base or the database.
import type { Backup, Database } from "./database.js";
import type { Link } from "./link.js";
import type { World } from "./world.js";

const HOUR = 3_600_000;

export class Nemesis {
  readonly #backups: Backup[] = [];
  readonly #faults: (() => void)[];

  constructor(
    private readonly world: World,
    private readonly database: Database,
    private readonly links: readonly Link[],
  ) {
    const faults = [this.#pause, this.#cut, this.#restart, this.skew, this.#rollBack];
    this.#faults = faults.filter(() => world.dice.chance(0.6));
  }

  /** Has its chance to strike, at some moment soon. */
  provoke(): void {
    const { dice } = this.world;
    if (this.#faults.length === 0 || !dice.chance(0.35)) return;
    const fault = dice.pick(this.#faults);
    const strike = (): void => {
      if (this.links[0]!.weather.isStormy) fault.call(this);
    };
    this.world.schedule(dice.scale(0.1, 30), strike, this.database.host);
  }

  /** Skewed clocks stay as they are. */
  relent(): void {
    this.database.downUntil = 0;
    for (const link of this.links) link.cutUntil = link.host.pausedUntil = 0;
  }

  skew(): void {
    const { dice } = this.world;
    const { host } = dice.pick(this.links);
    host.skew = Math.round(dice.scale(1, HOUR) * dice.pick([-1, 1]));
    this.world.log(`${host.name}'s clock is set ${host.skew} ms ahead`);
  }

  #pause(): void {
    const { host } = this.world.dice.pick(this.links);
    host.pausedUntil = Math.max(host.pausedUntil, this.#until(`${host.name} is paused`));
  }

  #cut(): void {
    const link = this.world.dice.pick(this.links);
    link.cutUntil = this.#until(`${link.host.name} is cut off`);
  }

  #restart(): void {
    this.database.restarts++;
    this.database.downUntil = this.#until("is down");
  }

  /** Mostly to the latest backup, as in a failover. An older one may be of a history that ended. */
  #rollBack(): void {
    const { world, database } = this;
    const { dice } = world;
    if (this.#backups.length === 0 || dice.chance(0.5)) {
      this.#backups.push(database.backUp());
      return world.log(`takes backup ${this.#backups.length}`);
    }
    const backup = dice.chance(0.8) ? this.#backups.at(-1)! : dice.pick(this.#backups);
    // Its base was told that such a batch is not stored. No program can survive its coming back.
    if (backup.timeline.some(({ isDisowned }) => isDisowned)) return;
    world.log(`is rolled back to backup ${this.#backups.indexOf(backup) + 1}`);
    database.endEra();
    database.restore(backup);
    if (dice.chance(0.5)) database.restarts++;
  }

  /** Mostly a moment, and now and then longer than a lease lasts. */
  #until(fault: string): number {
    const { dice } = this.world;
    const duration = dice.chance(0.15) ? dice.scale(2000, 6000) : dice.scale(5, 500);
    this.world.log(`${fault} for ${Math.round(duration)} ms`);
    return this.world.now + duration;
  }
}
