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
    const faults = [this.#pause, this.#cut, this.#crash, this.#restart, this.skew];
    this.#faults = faults.filter(() => world.dice.chance(0.35));
    if (world.dice.chance(0.6)) this.#faults.push(this.#rollBack);
  }

  /** Has its chance to strike, at some moment soon. */
  provoke(): void {
    const { dice } = this.world;
    if (this.#faults.length === 0 || !dice.chance(0.35)) return;
    this.#soon(dice.scale(0.1, 30), dice.pick(this.#faults));
  }

  /** Skewed clocks stay as they are. */
  relent(): void {
    this.database.downUntil = 0;
    for (const link of this.links) link.cutUntil = link.host.pausedUntil = 0;
  }

  /** Takes back the last calls, so that no later commit can tell a watcher of the loss. */
  async undo(calls: () => Promise<unknown>): Promise<void> {
    const { world, database } = this;
    const backup = database.backUp();
    this.#backups.push(backup);
    await calls();
    await world.sleep(world.dice.scale(2, 30), database.host);
    this.#restore(backup);
  }

  skew(): void {
    const { dice } = this.world;
    const { host } = dice.pick(this.links);
    host.skew = Math.round(dice.scale(1, HOUR) * dice.pick([-1, 1]));
    this.world.log(`${host.name}'s clock is set ${host.skew} ms ahead`);
  }

  #pause(duration?: number): void {
    const { host } = this.world.dice.pick(this.links);
    host.pausedUntil = Math.max(host.pausedUntil, this.#until(`${host.name} is paused`, duration));
  }

  #cut(): void {
    const link = this.world.dice.pick(this.links);
    link.cutUntil = this.#until(`${link.host.name} is cut off`);
  }

  #restart(): void {
    this.database.restarts++;
    this.database.downUntil = this.#until("is down");
  }

  /** The first base always lives. */
  #crash(): void {
    const link = this.world.dice.pick(this.links.slice(1));
    if (!this.world.dice.chance(0.3)) return;
    link.isDead = true;
    this.world.log(`${link.host.name} crashes`);
  }

  /** Mostly by a standby's lag. An older backup may be of a history that has already ended. */
  #rollBack(): void {
    const { world, database } = this;
    const { dice } = world;
    const latest = database.backUp();
    world.log(`takes backup ${this.#backups.push(latest)}`);
    this.#soon(dice.scale(1, 100), () => {
      if (!this.#restore(dice.chance(0.8) ? latest : dice.pick(this.#backups))) return;
      if (dice.chance(0.5)) database.restarts++;
      // A base that is slow to find the new primary comes back to a history that has moved on.
      if (dice.chance(0.7)) this.#pause(dice.scale(2, 100));
    });
  }

  #restore(backup: Backup): boolean {
    const { world, database } = this;
    // Its base was told that such a batch is not stored. No program can survive its coming back.
    if (backup.timeline.some(({ isDisowned }) => isDisowned)) return false;
    if (backup.timeline.at(-1) === database.timeline.at(-1)) return false;
    world.log(`is rolled back to backup ${this.#backups.indexOf(backup) + 1}`);
    database.endEra();
    database.restore(backup);
    return true;
  }

  #soon(delay: number, fault: () => void): void {
    const strike = (): void => {
      if (this.links[0]!.weather.isStormy) fault.call(this);
    };
    this.world.schedule(delay, strike, this.database.host);
  }

  /** Mostly a moment, and now and then longer than a lease lasts. */
  #until(fault: string, duration?: number): number {
    const { dice } = this.world;
    duration ??= dice.chance(0.15) ? dice.scale(2000, 6000) : dice.scale(5, 500);
    this.world.log(`${fault} for ${Math.round(duration)} ms`);
    return this.world.now + duration;
  }
}
