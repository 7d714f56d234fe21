import type { Protocol } from "../protocols/catalog.js";
import { type Attempt, Coordinator, type Request } from "../protocols/coordinator.js";
import type { Transcript } from "../protocols/transcript.js";
import { type Action, Calendar } from "./calendar.js";
import type { Parameters } from "./parameters.js";
import { Random } from "./random.js";
import { Cpu, Disk } from "./servers.js";
import { drawJob, type Job } from "./workload.js";

/** A terminal's life is a generator. It yields what it waits for, which is told how to wake it. */
type Process = Generator<(wake: Action) => void, void>;

/** Carey's closed queueing model: a fixed number of terminals, one CPU and one disk. */
export class Model {
  readonly calendar = new Calendar();
  readonly #disk = new Disk(this.calendar);
  readonly #cpu = new Cpu(this.calendar);
  readonly #coordinator: Coordinator;
  readonly #counts = { commits: 0, restarts: 0, reconciliations: 0, responseTime: 0 };

  constructor(
    private readonly protocol: Protocol,
    private readonly parameters: Parameters,
    transcript?: Transcript,
  ) {
    this.#coordinator = new Coordinator(protocol.create(), transcript);
    for (let index = 0; index < parameters.terminals; index++) {
      const process = this.#terminal(index);
      const wake = () => process.next().value?.(wake);
      wake();
    }
  }

  /** Sums since the start. */
  totals() {
    return { ...this.#counts, deadlocks: this.#coordinator.deadlocks };
  }

  *#terminal(index: number): Process {
    const { seed, stagger, startupIo, startupCpu, restartDelay, objIo } = this.parameters;
    // With a stream of their own, a terminal's jobs are the same under every protocol.
    const [jobs, delays] = [new Random(seed, 2 * index), new Random(seed, 2 * index + 1)];
    for (;;) {
      yield (wake) => this.calendar.after(delays.exponential(stagger), wake);
      const started = this.calendar.now;
      const job = drawJob(this.parameters, jobs);
      yield* this.#serve(startupIo, startupCpu);
      for (let age: number | undefined; ;) {
        const attempt = this.#coordinator.attempt(job.plan, age);
        yield* this.#run(attempt, job);
        if (attempt.state === "committed") break;
        age = attempt.age;
        this.#counts.restarts++;
        yield (wake) => this.calendar.after(delays.exponential(restartDelay), wake);
      }
      for (let left = job.writes.length; left > 0; left--) yield* this.#serve(objIo, 0);
      this.#counts.commits++;
      this.#counts.responseTime += this.calendar.now - started;
    }
  }

  /** A victim learns of its abort when the service that it is waiting for ends. */
  *#run(attempt: Attempt, job: Job): Process {
    const { objIo, objCpu, outsideCall } = this.parameters;
    const aborted = () => attempt.state === "aborted";
    yield* this.#request(attempt, { kind: "begin" });
    for (const request of job.reads) {
      if (request) yield* this.#request(attempt, request);
      if (aborted()) return;
      yield* this.#serve(objIo, objCpu);
    }
    if (!attempt.readOnly && !aborted()) yield* this.#pause(outsideCall);
    for (const request of job.writes) {
      if (request) yield* this.#request(attempt, request);
      if (aborted()) return;
      yield* this.#serve(0, objCpu);
    }
    yield* this.#request(attempt, { kind: "commit" });
    while (attempt.state === "reconciling") {
      yield* this.#reconcile(job);
      yield* this.#submit(attempt, { kind: "commit" });
    }
  }

  /** Repeats the stale share of the reads, of the outside call and of the writes. */
  *#reconcile({ reads, writes }: Job): Process {
    const { objIo, objCpu, outsideCall, staleShare } = this.parameters;
    this.#counts.reconciliations++;
    for (let left = staleShare * reads.length; left > 0; left--) {
      yield* this.#serve(objIo * Math.min(left, 1), objCpu * Math.min(left, 1));
    }
    yield* this.#pause(staleShare * outsideCall);
    yield* this.#serve(0, staleShare * writes.length * objCpu);
  }

  *#request(attempt: Attempt, request: Request): Process {
    if (attempt.state === "aborted") return;
    const { ccIo, ccCpu } = this.parameters;
    const granules = this.#granulesCharged(attempt, request);
    if (granules > 0) yield* this.#serve(granules * ccIo, granules * ccCpu, true);
    yield* this.#submit(attempt, request);
  }

  #granulesCharged({ readOnly, plan }: Attempt, { kind }: Request): number {
    const { checksAt, freeReaders } = this.protocol;
    if (readOnly && freeReaders) return kind === "begin" ? 1 : 0;
    if (kind === "read" || kind === "write") return checksAt === "access" ? 1 : 0;
    return kind === checksAt ? plan.length : 0;
  }

  *#submit(attempt: Attempt, request: Request): Process {
    this.#coordinator.submit(attempt, request);
    if (attempt.state !== "waiting") return;
    yield (wake) => (attempt.resume = () => this.calendar.after(0, wake));
  }

  *#serve(io: number, cpu: number, urgent = false): Process {
    if (io > 0) yield (wake) => this.#disk.use(io, urgent, wake);
    if (cpu > 0) yield (wake) => this.#cpu.use(cpu, urgent, wake);
  }

  *#pause(time: number): Process {
    if (time > 0) yield (wake) => this.calendar.after(time, wake);
  }
}
