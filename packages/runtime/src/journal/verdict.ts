// The one place that decides whether a recorded step stands in for a request, and says why not.
// It changes nothing. What can be checked only as the step is played back is left to the playback,
// which then gives the step a flaw, and has the run start over.
import { draftOf } from "../drafts/draft.js";
import { type Cause, causes } from "./causes.js";
import { Closure } from "./closure.js";
import { Counterparts } from "./data/counterparts.js";
import { isNeedlessRisk } from "./hindsight.js";
import { findContext } from "./outside/contexts.js";
import type { Request } from "./request.js";
import type { Read, Step } from "./step.js";

/**
 * After this many stale surprises at a site, only its plain awaited answers are kept. One that was already
 * made again gets more credit: it saw the newer state, and dropping it means a third call.
 */
const PATIENCE = { firstRun: 4, laterRun: 16 };

/** The pairing of the step's objects with the request's, if it stands. */
export type Verdict =
  | { readonly step: Step; readonly cause?: undefined; readonly pairs: Counterparts | undefined }
  | { readonly step?: Step; readonly cause: Cause };

/** The step that stands for a request. Failing that, the one that comes nearest, and why not. */
export function judgeAll(request: Request): Verdict {
  if (!request.replay.journal.keepsAnswers) return { cause: causes.restarted };
  if (!request.isComparable) return { cause: causes.full };
  let nearest: Verdict = { cause: causes.arguments };
  const standing = request.log.find(request, (step) => {
    // One that cannot stand is of interest only as the call that is about to be repeated.
    if (step.flaw && (step.isReplaced || nearest.step)) return undefined;
    const verdict = judge(step, request);
    const isNearer = verdict.cause !== causes.arguments && !nearest.step && !step.isReplaced;
    if (isNearer) nearest = verdict;
    return verdict.cause ? undefined : verdict;
  });
  return standing ?? nearest;
}

function judge(step: Step, request: Request): Verdict {
  const pairs = step.detail && new Counterparts();
  const cause =
    (pairs ? compareData(step, request, pairs) : comparePrimitives(step, request)) ??
    (step.flaw?.isUnchanged ? undefined : step.flaw) ??
    findLink(step, request) ??
    (pairs && checkProducts(step, request, pairs)) ??
    step.flaw ??
    (pairs && (checkCallbacks(step, pairs) ?? checkCompany(step, request))) ??
    checkPatience(step, request) ??
    checkRisk(step, request);
  return cause ? { step, cause } : { step, pairs };
}

function comparePrimitives({ inputs }: Step, request: Request): Cause | undefined {
  const isSame = (input: unknown, at: number): boolean => Object.is(input, request.inputs[at]);
  const areSame = inputs.length === request.inputs.length && inputs.every(isSame);
  return areSame ? undefined : causes.arguments;
}

/** The inputs, then the attributes that the step read through them. */
function compareData(step: Step, request: Request, pairs: Counterparts): Cause | undefined {
  const { before, segments, serviceData } = step.details();
  const isExternal = (object: object): boolean => request.replay.changes.isExternal(object, step);
  const ranCallback = step.kind === "call" && !!before && hasOpenedClosure(step);

  if (!pairs.resemble(step.inputs, request.inputs, before, isExternal)) {
    const shallow = ranCallback && new Counterparts(false);
    const isCallbacks =
      shallow && shallow.resemble(step.inputs, request.inputs, before, isExternal);
    return isCallbacks ? causes.callbackData : causes.arguments;
  }
  if (!pairs.resemble(serviceData, request.serviceData, before)) return causes.changedObject;
  for (const use of step.details().uses) {
    const { progress } = request.replay;
    if (pairs.renewed.length > 0 || !progress.applies(use)) continue;
    const retained = progress.retainedBy(use.history);
    if (retained.length !== use.retained.length) return causes.otherOrder;
    if (!pairs.resemble(use.retained, retained, before, isExternal)) return causes.changedObject;
  }
  for (const { events } of pairs.renewed.length > 0 ? [] : segments) {
    const isStale = events.some((e) => e.kind === "read" && e.early && !stillHolds(e, step, pairs));
    if (isStale) return ranCallback ? causes.callbackData : causes.attributes;
  }
  return undefined;
}

/** Whether a draft's counterpart answers a question as the draft did. */
export function stillHolds(read: Read, step: Step, pairs: Counterparts): boolean {
  const { draft, question, key, answer } = read;
  const counterpart = draftOf(pairs.of(draft.facade));
  if (!counterpart) return false;
  const now = counterpart.ask(question, pairs.of(key as object) ?? key);
  // A list of keys is a new array each time, and has no counterpart.
  const listed = (each: unknown): unknown[] => (question === "keys" ? (each as []) : [each]);
  return pairs.match(listed(answer), listed(now), step.detail?.before);
}

/** Whether the outside world has been told something since, which the step might have found. */
function findLink(step: Step, request: Request): Cause | undefined {
  const { links, variables } = request.replay;
  if (request.site.resets) return causes.reset;
  if (variables?.contradict(step, request.inputs)) return causes.moved;
  const context = findContext(step, request);
  if (context || !links) return context;
  const inner = (child: Step): Cause | undefined =>
    links.find(child, child.inputs) ?? firstCause(child.detail?.children, inner);
  return links.find(step, request.inputs) ?? firstCause(step.detail?.children, inner);
}

/** Its products must be the very ones that it had, and have been through the same changes. */
function checkProducts(step: Step, request: Request, pairs: Counterparts): Cause | undefined {
  if (pairs.renewed.length > 0) {
    const hasNews = request.uses.some(({ history }) => history.hasNews);
    return hasNews ? causes.changedObject : causes.renewedObject;
  }
  const { uses } = step.details();
  if (uses.length + request.uses.length === 0) return undefined;
  const { progress } = request.replay;
  const isMoved = uses.some(
    (use) => progress.applies(use) && progress.positionIn(use.history) !== use.position,
  );
  const isNew = request.uses.some(({ history }) => uses.every((use) => use.history !== history));
  return isMoved || isNew ? causes.otherOrder : undefined;
}

/** Each closure that it was given can have only one successor, and each that it called needs one. */
function checkCallbacks(step: Step, pairs: Counterparts): Cause | undefined {
  const { before, segments } = step.details();
  for (const closure of step.kind === "call" ? (before?.closures ?? []) : []) {
    const successor = Closure.of(pairs.of(closure.facade));
    if (closure.current && successor && closure.current !== successor) return causes.callbackData;
  }
  const isHeard = ({ end }: (typeof segments)[number]): boolean =>
    end.kind !== "message" ||
    !end.closure ||
    !!(end.closure.current ?? pairs.of(end.closure.facade));
  return segments.every(isHeard) ? undefined : causes.listener;
}

/** The steps that it depends on must have been kept, and those inside it must still be free. */
function checkCompany(step: Step, { replay }: Request): Cause | undefined {
  const { number } = replay.run;
  const isFree = ({ run, detail }: Step): boolean =>
    run !== number && (detail?.children?.every(isFree) ?? true);
  if (!isFree(step)) return causes.otherOrder;
  return step.detail?.needs?.find(([other]) => other.run !== number)?.[1];
}

/** This is what makes starting over end. A plain awaited answer is never the surprise. */
function checkPatience({ madeIn, detail, isAsync }: Step, { log }: Request): Cause | undefined {
  const patience = madeIn === 1 ? PATIENCE.firstRun : PATIENCE.laterRun;
  return log.surprises >= patience && (detail || !isAsync) ? causes.surprises : undefined;
}

function checkRisk(step: Step, request: Request): Cause | undefined {
  const isRisk = request.replay.hasCallAtStake && isNeedlessRisk(step, request);
  return isRisk ? causes.precaution : undefined;
}

function hasOpenedClosure({ detail }: Step): boolean {
  const before = detail?.before;
  return [...(before?.closures ?? [])].some(({ facade }) => before?.contents.has(facade));
}

function firstCause(
  steps: readonly Step[] | undefined,
  test: (step: Step) => Cause | undefined,
): Cause | undefined {
  for (const step of steps ?? []) {
    const cause = test(step);
    if (cause) return cause;
  }
  return undefined;
}
