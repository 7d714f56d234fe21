// A call that runs a closure may first set up an async context, which the calls inside it can find:
//
//   await tenancy.run({ tenant }, () => quote(sku));   // quote's answer is for that tenant
import { isObject } from "../../values/stored.js";
import { type Cause, causes, linkedTo } from "../causes.js";
import { Closure } from "../closure.js";
import type { Request } from "../request.js";
import { describeSite } from "../site.js";
import type { Step } from "../step.js";
import { startsSpan } from "./harmless.js";
import { isService } from "./services.js";

/**
 * The calls that may have set up a context for a step, innermost first. One that hands the callback
 * its data, as `map` does, has no need to. Nor is a span's context more than a label.
 */
export function contextsOf(request: Request): Step[] {
  const contexts: Step[] = [];
  for (const [step, callback] of request.enclosingCalls()) {
    const isNamedSo = /(^|\.)(with|run)\w*$|context|scope/i.test(step.site.text);
    const takesNothing = callback
      ? callback.message.args.length === 1
      : step.inputs.some((input) => Closure.of(input)?.code.length === 0);
    if ((isNamedSo || takesNothing) && !startsSpan(step.site.text)) contexts.push(step);
  }
  return contexts;
}

/** Why the context that a step was made in is not the present one, if it is not. */
export function findContext(old: Step, request: Request): Cause | undefined {
  if (!old.contexts && !request.isEnclosed) return undefined;
  const contexts = contextsOf(request);
  const news = contexts.find(
    ({ madeIn, isNews, cause }) => isNews && !cause?.isInCallback && madeIn > old.madeIn,
  );
  if (news) return linkedTo(describeSite(news.site), "runs it in its context");
  // It may belong to another round of a loop, whose context is kept as well.
  const [then, now] = [(old.contexts ?? []).filter(hasArguments), contexts.filter(hasArguments)];
  const isSame =
    then.length === now.length && then.every((step, at) => hadSameData(step, now[at] as Step));
  return isSame ? undefined : causes.arguments;
}

function hasArguments({ inputs }: Step): boolean {
  return inputs.slice(2).some((input) => typeof input !== "function");
}

/** Compares the arguments of two calls as they were. Each run has its own of what has no copy. */
function hadSameData(a: Step, b: Step): boolean {
  const compared = new Set<object>();
  const areSame = (olds: readonly unknown[], values: readonly unknown[]): boolean =>
    olds.length === values.length && olds.every((old, at) => isSame(old, values[at]));
  const isSame = (old: unknown, value: unknown): boolean => {
    if (old === value || !isObject(old) || !isObject(value)) return Object.is(old, value);
    if (isService(old) || isService(value)) return false;
    if (typeof old === "function" || compared.has(old)) return true;
    compared.add(old);
    const contents = (step: Step, object: object) => step.detail?.before?.contents.get(object);
    return areSame(contents(a, old) ?? [], contents(b, value) ?? []);
  };
  return a === b || areSame(a.inputs.slice(2), b.inputs.slice(2));
}
