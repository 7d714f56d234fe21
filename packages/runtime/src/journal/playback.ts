// Checks that a recorded step still stands, and then has its effects without making it.
import { isDeepStrictEqual } from "node:util";
import { draftOf } from "../drafts/draft.js";
import { detach } from "../drafts/detach.js";
import { Superseded } from "./host.js";
import type { Replay, Request } from "./replay.js";
import type { Call, Event, Phase, Read, Return, Step } from "./step.js";
import { Twins } from "./twins.js";

export class Playback {
  #twins: Twins | undefined;
  #calls: Map<Call, Promise<PromiseSettledResult<unknown>[]>> | undefined;

  constructor(
    private readonly replay: Replay,
    readonly step: Step,
    private readonly request: Request,
  ) {}

  /** Whether the inputs, and the attributes that the step read, are as before. Changes nothing. */
  matches(): boolean {
    const { step, request, replay } = this;
    const { detail, inputs } = step;
    if (!detail) {
      const areSame = (input: unknown, at: number): boolean => Object.is(input, request.inputs[at]);
      return inputs.length === request.inputs.length && inputs.every(areSame);
    }
    const phases = [detail.first, detail.second];
    const isAmbient = (object: object): boolean =>
      replay.isAmbient(
        object,
        phases.some((phase) => phase?.changed.includes(object)),
      );
    return (
      this.twins.match(inputs, request.inputs, detail.before, isAmbient) &&
      phases.every(
        (phase) =>
          phase?.events.every((e) => e.kind !== "read" || !e.early || this.#holds(e)) ?? true,
      )
    );
  }

  play(): unknown {
    const { step, replay, request } = this;
    const { first } = step.detail ?? {};
    if (step.outcome === "returned" || step.outcome === "threw") return this.#conclude(first);
    if (step.outcome === "fulfilled" && !step.detail && request.frame === replay.run.frame) {
      // The common step: a plain answer for compiled code, with nothing to check or to fail.
      return replay.delivery
        .turnOf(step)
        .then(() =>
          replay.run.isReplaced ? replay.run.stop(request.frame) : this.#conclude(undefined),
        );
    }
    if (first) this.#apply(first, undefined);
    const answer = this.#playSecondPhase().catch((error) => {
      if (replay.run.isReplaced) return replay.run.stop(request.frame);
      throw error;
    });
    // Whatever dealt with its rejection the first time may have been kept, and not be run again.
    answer.catch(() => {});
    return answer;
  }

  private get twins(): Twins {
    return (this.#twins ??= new Twins());
  }

  async #playSecondPhase(): Promise<unknown> {
    const { step, replay, request } = this;
    const parent = request.frame.recording;
    if (parent) parent.unanswered++;
    if (step.outcome === "pending") await this.#adopt();
    await replay.delivery.turnOf(step);
    if (parent) parent.unanswered--;
    if (replay.run.isReplaced) throw new Superseded();

    const { first, second } = step.detail ?? {};
    const events = [...(first?.events ?? []), ...(second?.events ?? [])];
    if (!second) return this.#conclude(undefined);
    if (events.some(({ kind }) => kind === "call")) return this.#playCalls(second);
    // The call could look at its inputs for as long as it was pending.
    if (!second.raced && this.twins.agree(first?.after)) return this.#conclude(second);
    if (!this.twins.agree(second.after)) this.#surprise();
    return this.#conclude({ ...second, changed: [] });
  }

  /** Waits for a call that an earlier run made. */
  async #adopt(): Promise<void> {
    const done = this.replay.delivery.expect();
    await new Promise<void>((wake) => (this.step.details().wake = wake));
    done();
    if (this.step.isSpoiled) this.#surprise();
  }

  /** Repeats the step's calls on refs. It stands if each gives what it gave. */
  async #playCalls(phase: Phase): Promise<unknown> {
    for (const event of phase.events) {
      if (event.kind === "return") await this.#expect(event);
      else this.#repeat(event, phase);
    }
    // The code may have put aside an attribute that it was given, to read after the commit.
    for (const { facade } of phase.after?.drafts ?? []) {
      const [then, now] = this.replay.run.within(undefined, () =>
        [facade, this.twins.of(facade)].map(detach),
      );
      if (!this.request.capture?.drafts.size && !isDeepStrictEqual(then, now)) this.#surprise();
    }
    return this.#conclude({ ...phase, events: [] });
  }

  async #expect({ call, failed, value, capture }: Return): Promise<void> {
    const [outcome] = (await this.#calls?.get(call)) ?? [];
    const now = outcome?.status === "fulfilled" ? outcome.value : outcome?.reason;
    const isSame =
      (outcome?.status === "rejected") === failed &&
      this.twins.match([value], [now], capture) &&
      this.twins.agree(capture);
    if (this.replay.run.isReplaced) throw new Superseded();
    if (!isSame) this.#surprise();
  }

  #conclude(phase: Phase | undefined): unknown {
    const { step, replay, request } = this;
    const value = phase ? this.#apply(phase, step.value) : step.value;
    replay.answered(step, request, value);
    if (step.outcome === "threw" || step.outcome === "rejected") throw value;
    return value;
  }

  #apply(phase: Phase, value: unknown): unknown {
    const isFirst = phase === this.step.detail?.first;
    for (const event of phase.events) {
      if (!(isFirst && event.kind === "read" && event.early)) this.#repeat(event, phase);
    }
    const [answer] = this.#restore([value], phase.changed, phase.after);
    if (phase.changed.length === 0) return answer;
    for (const old of phase.changed) this.replay.touched(this.twins.of(old));
    // A closure's variable that only other code assigns cannot be written from here.
    if (!this.twins.agree(phase.after)) this.#surprise();
    return answer;
  }

  #repeat(event: Event, phase: Phase): void {
    const { run } = this.replay;
    const { frame } = this.request;
    if (event.kind === "read") {
      if (!this.#holds(event)) this.#surprise();
    } else if (event.kind === "write") {
      const [key, value] = this.#restore([event.key, event.value], [], phase.after);
      const draft = draftOf(this.twins.of(event.draft.facade)) ?? this.#surprise();
      draft.change(event.change, key, value);
    } else if (event.kind === "call") {
      const args = this.#restore(event.args, [], event.capture);
      const outcome = Promise.allSettled([run.rejoin(frame, event.operation, args)]);
      (this.#calls ??= new Map()).set(event, outcome);
    } else if (event.kind === "effect") {
      // It holds the data of the run that registered it, and must see that of this one.
      const effect = (): unknown => {
        this.twins.updateOriginals();
        return event.effect();
      };
      frame.recording?.noteEffect(effect);
      run.addEffect(effect);
    }
  }

  #holds({ draft, question, key, answer }: Read): boolean {
    const { twins } = this;
    const twin = draftOf(twins.of(draft.facade));
    const now = twin?.ask(question, twins.of(key as object) ?? key);
    if (!twin) return false;
    // A list of keys is a new array each time, and has no twin.
    const listed = (each: unknown): unknown[] => (question === "keys" ? (each as []) : [each]);
    return twins.match(listed(answer), listed(now), this.step.detail?.before);
  }

  #restore(...args: [readonly unknown[], readonly object[], Phase["after"]]): unknown[] {
    return this.twins.restore(...args, (object) => this.replay.borrow(object));
  }

  /** The step proved stale after it was handed out, so the run must start again without it. */
  #surprise(): never {
    this.step.spoil();
    for (const lineage of this.request.lineages) lineage.break();
    return this.replay.startOver(this.step.site);
  }
}
