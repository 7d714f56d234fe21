// The way from one base to the database. Requests and replies are late, overtake each other or
// never arrive, and a request that was given up may still take effect.
import { HEAD_START } from "../../../packages/runtime/src/store.js";
import type { Applied, Database } from "./database.js";
import type { Weather } from "./weather.js";
import type { Host, World } from "./world.js";

export interface Request<T> {
  readonly name: string;
  /** By the base's clock. */
  readonly deadline: number;
  /** Runs at the database, for each attempt that gets there. */
  perform(deadline: number): Promise<T>;
  /** The error for giving up. `mayArrive`: an attempt has left, as far as the base can tell. */
  failure(mayArrive: boolean): Error;
  /** Frees a result that the base never gets. */
  discard?(result: T): void;
}

export class Link {
  /** Nothing passes before this time. */
  cutUntil = 0;
  /** Nothing will pass again: to the database and the other bases, this one has crashed. */
  isDead = false;
  /** The last batch that the base has learned to be written. */
  lastWritten: Applied | undefined;

  constructor(
    readonly world: World,
    readonly weather: Weather,
    readonly database: Database,
    readonly host: Host,
  ) {}

  /** Tries until the deadline, as a store must, or now and then gives up at once. */
  async send<T>(request: Request<T>): Promise<T> {
    const { world, weather } = this;
    const end = world.now + request.deadline - Date.now() - HEAD_START;
    let mayArrive = false;
    do {
      if (this.#isCut) await world.sleep(Math.min(world.dice.scale(20, 250), end - world.now));
      else {
        mayArrive = true;
        const reply = await this.#attempt(request, end);
        if (reply) return reply.result;
      }
    } while (world.now < end && !this.isDead && !weather.happens("surrender"));
    world.log(`gives up its ${request.name}`);
    throw request.failure(mayArrive);
  }

  get #isCut(): boolean {
    return this.isDead || this.world.now < Math.max(this.cutUntil, this.database.downUntil);
  }

  /** Resolves to nothing once the base has stopped waiting. */
  #attempt<T>(request: Request<T>, end: number): Promise<{ result: Promise<T> } | undefined> {
    const { world, weather, database, host } = this;
    return new Promise((answer) => {
      let isAwaited = true;
      const giveUp = (): void => {
        isAwaited = false;
        answer(undefined);
      };
      const timer = world.schedule(end - world.now, giveUp);
      const lose = (what: string): void => {
        world.log(`${what} ${host.name}'s ${request.name} is lost`);
        world.schedule(world.dice.scale(1, 2000), giveUp, host);
      };

      const travel = async (): Promise<void> => {
        if (weather.happens("hangUp")) lose("the connection for");
        await world.sleep(weather.latency(), database.host);
        if (this.#isCut || weather.happens("drop")) return lose("the request for");
        const result = request.perform(Date.now() + 1000);
        await result.catch(() => {});
        if (this.#isCut || weather.happens("lostReply")) lose("the reply to");
        else {
          await world.sleep(weather.latency(), host);
          timer.action = undefined;
          if (isAwaited) return answer({ result });
          await world.sleep(0, database.host);
        }
        result.then(request.discard, () => {});
      };
      void travel();
    });
  }
}
