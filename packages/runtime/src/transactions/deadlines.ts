// Transactions with one timeout fall due in the order in which they began, so one timer serves all.
import { afterTick } from "./ticks.js";

/** Node would fire a longer timer at once. */
const LONGEST = 2 ** 31 - 1;

interface Expiring {
  expire(): void;
}

export class Deadline {
  /** By `performance.now()`. */
  readonly since = performance.now();
  earlier: Deadline | undefined = undefined;
  later: Deadline | undefined = undefined;

  constructor(
    readonly owner: Expiring,
    private queue: Queue | undefined,
  ) {}

  cancel(): void {
    this.queue?.remove(this);
    this.queue = undefined;
  }
}

export class Deadlines {
  readonly #usual: Queue;

  constructor(timeout: number) {
    this.#usual = new Queue(timeout, true);
  }

  add(owner: Expiring, timeout: number): Deadline {
    if (timeout > LONGEST) return new Deadline(owner, undefined);
    const queue = timeout === this.#usual.timeout ? this.#usual : new Queue(timeout, false);
    return queue.add(new Deadline(owner, queue));
  }

  close(): void {
    this.#usual.stop();
  }
}

class Queue {
  #first: Deadline | undefined;
  #last: Deadline | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isIdling = false;

  constructor(
    readonly timeout: number,
    /** Whether its timer is left to run while it is empty, though not to keep the process alive. */
    private readonly isLasting: boolean,
  ) {}

  add(deadline: Deadline): Deadline {
    const last = (deadline.earlier = this.#last);
    this.#last = deadline;
    if (last) return (last.later = deadline);
    if (this.#timer) this.#timer.ref();
    else this.#start(deadline, this.timeout);
    return (this.#first = deadline);
  }

  remove(deadline: Deadline): void {
    const { earlier, later } = deadline;
    if (earlier) earlier.later = later;
    else this.#first = later;
    if (later) later.earlier = earlier;
    else this.#last = earlier;
    deadline.earlier = deadline.later = undefined;
    if (this.#first) return;
    if (!this.isLasting) return this.stop();
    // The next call mostly follows at once, and to let the process exit meanwhile is not cheap.
    if (!this.#isIdling) afterTick(() => this.#idle());
    this.#isIdling = true;
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #idle(): void {
    this.#isIdling = false;
    if (!this.#first) this.#timer?.unref();
  }

  #start({ since }: Deadline, delay: number): void {
    this.#timer = setTimeout(() => this.#fire(since), delay);
  }

  /** The timer is trusted over the clock, as a test may have replaced only the one. */
  #fire(dueSince: number): void {
    const limit = Math.max(dueSince, performance.now() - this.timeout);
    const due: Deadline[] = [];
    for (let first; (first = this.#first) && first.since <= limit; first.cancel()) due.push(first);
    this.#timer = undefined;
    if (this.#first) this.#start(this.#first, this.#first.since - limit);
    for (const { owner } of due) owner.expire();
  }
}
