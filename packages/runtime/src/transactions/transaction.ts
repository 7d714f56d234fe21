import type { ReknitError } from "../errors.js";
import { giveUp, type OutsideCall } from "../journal/host.js";
import { Journal } from "../journal/journal.js";
import type { SavedCalls } from "../journal/saved-calls.js";
import type { Arguments } from "../drafts/detach.js";
import { addressOf } from "../values/handle.js";
import type { Conflict } from "./base-set.js";
import { Caller } from "./caller.js";
import { holderOf } from "./commit-turn.js";
import { Discards } from "./effects.js";
import { failLater, failNow, failureOf } from "./failures.js";
import { HeldSlots } from "./held-slots.js";
import type { Home, Terms } from "./home.js";
import type { Commit, Keeper, Listing, Party, Session, Slot } from "./keeper.js";
import type { Outcome } from "./observer.js";
import { followsPhantom, Precedence } from "./precedence.js";
import { type Operation, Run } from "./run.js";
import { enqueue } from "./ticks.js";

export class Transaction implements Party {
  readonly method: string;
  readonly readOnly: boolean;
  readonly keeper: Keeper;
  readonly session: Session;
  readonly held: HeldSlots = new HeldSlots(this);
  readonly startedAt: number;
  hasEnded = false;
  hasCommitted = false;
  /** The conflict sets of all its reconciliations. */
  conflicts: Conflict[] | undefined = undefined;
  run!: Run;
  /** The first run's outside calls, for as long as a reconciliation needs no journal for them. */
  saved: SavedCalls | undefined = undefined;
  /** Whether a procedure can reconcile it, as far as its runs have shown. */
  isExact = false;
  isGuessing = false;
  /** Whether it is waiting for an index to be defined or built. */
  awaitsIndex = false;

  #journal: Journal | undefined;
  #discards: Discards | undefined;
  /** Made when it first meets a rival. */
  #precedence: Precedence | undefined;
  #isAwaitingRun = false;
  #deadline: number | undefined;
  #isInstalling = false;
  #overdue: { error: unknown } | undefined;
  /** A call that ends before it returns leaves a settled promise. Any other has a `Caller`. */
  #answer: Promise<unknown> | undefined;
  #caller: Caller | undefined;

  constructor(
    readonly home: Home,
    readonly terms: Terms,
    readonly operation: Operation,
    readonly args: Arguments,
  ) {
    this.method = terms.method;
    this.readOnly = terms.readOnly ?? false;
    this.keeper = home.keeper;
    this.session = home.keeper.session(this);
    this.startedAt = home.monitor.now();
  }

  get slots(): readonly Slot[] {
    return this.held.items;
  }

  get storedSlots(): readonly Slot[] {
    return this.held.stored;
  }

  get deadline(): number {
    const waited = this.#caller ? Math.floor(performance.now() - this.#caller.deadline.since) : 0;
    return (this.#deadline ??= Date.now() + this.terms.timeout - waited);
  }

  /** What it is waiting for, if that is known. */
  get trouble(): string | undefined {
    if (this.awaitsIndex) return "the build of an index, whose progress the index event shows";
    const journal = this.saved?.run.replay?.journal ?? this.#journal;
    return this.#precedence?.trouble ?? journal?.awaited() ?? this.session.trouble();
  }

  get keepsJournal(): boolean {
    return !this.hasEnded && !this.readOnly;
  }

  get hasJournal(): boolean {
    return this.#journal !== undefined;
  }

  get journal(): Journal {
    return (this.#journal ??= new Journal(this.home.reconciles));
  }

  /** Whether an outside call can be made with no thought for rivals. */
  get isOptimistic(): boolean {
    return !this.#precedence && !this.held.areContended;
  }

  get discards(): Discards {
    if (this.isGuessing) giveUp(this.run);
    return (this.#discards ??= new Discards());
  }

  execute(): Promise<unknown> {
    if (!this.terms.after && !this.#guess()) this.#launch();
    // A call that neither waits nor meets a rival needs no timer, and no further promise.
    const isDirect = this.run?.state === "finished" && !this.keeper.isDurable && this.#isClear();
    if (isDirect) this.#end(this.run.wrote ? this.#installAtOnce() : undefined);
    return this.#answer ?? this.#answerLater();
  }

  willCall(run: Run, call: OutsideCall): Promise<void> | undefined {
    const isCarefree = this.isOptimistic && !call.isAtMostOnce && !followsPhantom(run, call);
    return isCarefree || run.state !== "running" ? undefined : this.#contend().willCall(run, call);
  }

  /** Whether a run that has written is about to be merged or replaced, and so is not worth sealing. */
  isOvertaken({ access, objects }: Run): boolean {
    if (access.writes === 0 || objects.isCurrent || objects.isContested) return false;
    return this.#canReconcileAtOnce();
  }

  noteConflicts(conflicts: Conflict[]): void {
    if (!this.conflicts) return void (this.conflicts = conflicts);
    const earlier = new Map(this.conflicts.map((each) => [each.address.key, each]));
    for (const { address, paths } of conflicts) {
      const known = earlier.get(address.key);
      if (known) known.paths = [...new Set([...known.paths, ...paths])];
      else this.conflicts.push({ address, paths });
    }
  }

  /** Ends the transaction with an error, unless its commit is already on the way. */
  fail(error: unknown): void {
    if (this.isGuessing) this.run.abandon();
    else if (this.#isInstalling && !this.session.withdraw()) this.#overdue ??= { error };
    else this.#abort(error);
  }

  runEnded(run: Run): void {
    if (!this.#isAwaitingRun) return;
    this.#isAwaitingRun = false;
    // A run is given up from within its own code, which must have stopped before the next begins.
    if (run.state === "finished") this.#resume();
    else enqueue(() => this.#resume());
  }

  #answerLater(): Promise<unknown> {
    const answer = new Promise((resolve) => void (this.#caller = new Caller(this, resolve)));
    this.#caller?.heedSignal();
    if (this.terms.after) this.#proceedAfter(this.terms.after);
    else this.#proceed();
    return answer;
  }

  #resume(): void {
    this.#caller?.runInAsyncScope(this.#proceed, this);
  }

  #proceedAfter(wait: Promise<unknown>): void {
    this.home.monitor.traces?.waits(this, wait);
    wait.then(
      () => this.#proceed(),
      (error) => this.#abort(error),
    );
  }

  /** Graham and Barker's Figure 3. Each step may say what to wait for before the next. */
  #proceed(): void {
    try {
      while (!this.hasEnded) {
        const { run } = this;
        let wait: Promise<unknown> | undefined;
        if (!run || run.state === "superseded") {
          wait = this.#precedence?.beforeRun(run);
          if (!wait) this.#launch();
        } else if (run.state === "running") return void (this.#isAwaitingRun = true);
        else if (run.isUnsealed) this.#sealOrReplace(run);
        // A run that wrote nothing takes its place in the serial order at its snapshot.
        else if (!run.wrote && !run.view.isTentative) this.#end(undefined);
        else wait = (this.#precedence ? undefined : this.session.catchUp?.()) ?? this.#validate();
        if (wait) return this.#proceedAfter(wait);
      }
    } catch (error) {
      this.#abort(error);
    }
  }

  #validate(): Promise<void> | undefined {
    const { run } = this;
    if (this.#isBlocked()) return this.#contend().takeTurn(run);
    if (this.#mergeSimply()) return this.#commit();
    if (this.#reconcileAtOnce()) return undefined;
    const wait = this.home.reconciles ? this.#contend().takeTurn(run) : undefined;
    if (!wait) run.abandon(); // The next run is the complex reconciliation.
    return wait;
  }

  #sealOrReplace(run: Run): void {
    if (this.#mergeSimply() || !this.#reconcileAtOnce()) run.seal();
  }

  /**
   * In memory, no rival can come between a procedure and its commit, so it needs no turn. Without a
   * journal it calls nothing outside, and one that gives up has left no trace.
   */
  #canReconcileAtOnce(): boolean {
    return !this.keeper.isDurable && !this.#journal && this.#hasProcedure();
  }

  #reconcileAtOnce(): boolean {
    const stale = this.run;
    if (!this.#canReconcileAtOnce()) return false;
    this.#launch();
    const isDone = this.run.state === "finished";
    if (isDone) stale.abandon();
    else this.run = stale;
    return isDone;
  }

  /** No user code runs from here on, and nothing comes between validation and installation. */
  #commit(): Promise<void> | undefined {
    const { run } = this;
    const indexed = run.wrote ? run.objects.indexObstacle() : undefined;
    this.awaitsIndex = indexed !== undefined;
    if (indexed) return (this.#precedence?.release(), indexed as Promise<void>);
    const commit = run.objects.commit(run.wrote);
    // A slow job may have reserved all that it uses, and its claim must still be renewed.
    const yields = !this.terms.isChore && run.objects.meetsReservation;
    const wait = yields && this.#contend().beforeCommit(run, commit);
    if (wait) return wait;
    const installed = this.session.install(commit);
    this.#precedence?.installing(run);
    if (installed === true) return void this.#end(commit);
    this.#isInstalling = true;
    return Promise.resolve(installed).then((isWritten) => {
      if (isWritten) return this.#end(commit);
      this.#isInstalling = false;
      if (this.#overdue) throw this.#overdue.error;
      this.#precedence?.unwound();
      if (run.isGuess) run.abandon();
    });
  }

  /**
   * Tries a call on the guess that it calls nothing outside. A database then need not be read before
   * it: the check of its commit shows whether the cached version was current. In memory its procedure
   * runs, and is over before a rival can begin. A wrong guess leaves no trace, and is not counted.
   */
  #guess(): boolean {
    const { callee } = this.terms;
    const { isDurable } = this.keeper;
    if (!callee?.mayGuess(isDurable) || !this.args.isTree) return false;
    this.isGuessing = true;
    this.#launch();
    this.isGuessing = false;
    this.saved = undefined;
    const { run } = this;
    const isRight =
      run.state === "finished" && (isDurable ? run.wrote && !run.hasJoins : this.#isClear());
    if (isRight) return true;
    if (run.methodCalls > 0) callee.noteVainGuess();
    run.abandon();
    return false;
  }

  #contend(): Precedence {
    const since = this.#caller?.deadline.since;
    return (this.#precedence ??= new Precedence(this, since ?? performance.now()));
  }

  #launch(): void {
    const number = this.run && !this.run.isGuess ? this.run.number + 1 : 1;
    const isProcedure =
      number > 1 ? this.#hasProcedure() : this.isGuessing && !this.keeper.isDurable;
    const run = (this.run = new Run(
      this,
      number,
      this.#precedence?.turn !== undefined,
      isProcedure,
    ));
    run.start(this.operation, this.args.copy());
    // Its calls went unrecorded, so it must not be made stale now that it has proved to wait.
    if (run.isBrief && run.state === "running") void this.#contend().takeTurn(run);
    this.#precedence?.launched(run);
  }

  #hasProcedure(): boolean {
    const isSequential = this.#journal?.isSequential ?? !this.saved?.isPending;
    return this.isExact && this.home.reconciles && isSequential;
  }

  /** Validates the run against the last committed versions, and merges it into them if it can. */
  #mergeSimply(): boolean {
    const { objects, wrote } = this.run;
    const phantom = objects.listings.find(this.#isPhantom, this);
    if (!phantom && objects.isCurrent) return true;
    const conflicts = phantom
      ? [{ address: addressOf(this.home, phantom.range.type, ""), paths: ["*"] }]
      : objects.merge();
    if (conflicts) this.noteConflicts(conflicts);
    else if (wrote) objects.seal();
    return !conflicts;
  }

  #isPhantom(listing: Listing): boolean {
    return !this.session.holds(listing);
  }

  #isClear(): boolean {
    const { wrote, isUnsealed, objects } = this.run;
    const isValid = objects.isCurrent && objects.listings.length === 0 && !objects.indexObstacle();
    return !(wrote || isUnsealed) || (isValid && !this.#isBlocked() && !objects.meetsReservation);
  }

  #installAtOnce(): Commit {
    const commit = this.run.objects.commit(true);
    void this.session.install(commit);
    return commit;
  }

  #isBlocked(): boolean {
    const { wrote, objects } = this.run;
    if (!wrote || !objects.isContested) return false;
    return objects.contested().some((slot) => holderOf(slot) !== this.#precedence?.turn);
  }

  #end(commit: Commit | undefined): void {
    if (this.hasEnded) return;
    const { run } = this;
    if (run.failed) return this.#abort(run.result);
    if (commit?.duplicate) return this.#abort(commit.duplicate);
    const { monitor, reconciles } = this.home;
    const repaired: Outcome = reconciles ? "complex" : "restart";
    const outcome = run.number > 1 ? repaired : run.objects.wasMerged ? "simple" : "direct";
    const steps = this.#journal ?? this.saved;
    this.terms.callee?.noteCommit(this.isExact && !this.#journal && !this.saved?.hasCalls);
    this.hasCommitted = true;
    this.#close();
    monitor.start(this.#discards?.droppedBy(run), this);
    monitor.committed(this, outcome, commit, steps);
    monitor.start(run.afterCommit, this);
    if (this.#caller) this.#caller.resolve(run.result);
    else this.#answer = Promise.resolve(run.result);
    // If it has waited long it is in V8's old generation, where it would keep these alive when dead.
    this.run = this.conflicts = undefined as never;
    this.home.ended();
  }

  #abort(cause: unknown): void {
    if (this.hasEnded) return;
    const error = failureOf(this, cause);
    const replay = this.#journal?.latest;
    this.#close();
    replay?.abort();
    // A run that may have committed has not been thrown away, and must keep its payment hold.
    const isInDoubt = this.#isInstalling && (error as ReknitError)?.code === "COMMIT_UNKNOWN";
    this.home.monitor.start(this.#discards?.droppedBy(isInDoubt ? this.run : undefined), this);
    this.home.monitor.aborted(this, error);
    if (this.#caller) this.#caller.resolve(failLater(error));
    else this.#answer = failNow(error, this.execute);
    this.home.ended();
  }

  #close(): void {
    this.hasEnded = true;
    this.#isAwaitingRun = false;
    const endings = this.#journal?.endings;
    this.#journal = this.saved = undefined;
    this.#caller?.release();
    this.run?.halt();
    this.#precedence?.release();
    this.session.end();
    this.held.release();
    if (endings) this.home.monitor.start([...endings.values()], this);
  }
}
