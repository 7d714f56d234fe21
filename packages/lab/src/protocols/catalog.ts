import { InputError } from "../input-error.js";
import { AlgorithmMV } from "./algorithm-mv.js";
import { MixedMethod } from "./mixed-method.js";
import { MultiversionLocking } from "./multiversion-locking.js";
import { MultiversionOrdering } from "./multiversion-ordering.js";
import { MultiversionValidation } from "./multiversion-validation.js";
import { Reconciliation } from "./reconciliation.js";
import type { Scheduler } from "./scheduler.js";
import { SerialValidation } from "./serial-validation.js";
import { SnapshotIsolation } from "./snapshot-isolation.js";
import { TimestampOrdering } from "./timestamp-ordering.js";
import { TimestampValidation } from "./timestamp-validation.js";
import { type Form, POLICIES, TwoPhaseLocking } from "./two-phase-locking.js";

export interface Protocol {
  name: string;
  title: string;
  /** When it does its work on the items, and so pays for it in the simulator. */
  checksAt: "begin" | "access" | "commit";
  /** Whether a read-only transaction does none of that work, and only takes a snapshot. */
  freeReaders?: boolean;
  create(): Scheduler;
}

const optimistic = { checksAt: "commit" } as const;
const withSnapshots = { checksAt: "commit", freeReaders: true } as const;
const pessimistic = { checksAt: "access" } as const;

function protocol(
  name: string,
  title: string,
  costs: Pick<Protocol, "checksAt" | "freeReaders">,
  create: () => Scheduler,
): Protocol {
  return { name, title, ...costs, create };
}

function locking(form: Form): Protocol {
  const costs = form === "conservative" ? ({ checksAt: "begin" } as const) : pessimistic;
  const name = form === "basic" ? "2pl" : `2pl-${form}`;
  return protocol(name, `${form} two-phase locking`, costs, () => new TwoPhaseLocking(form));
}

// prettier-ignore
export const PROTOCOLS: readonly Protocol[] = [
  protocol("sv", "serial validation", optimistic, () => new SerialValidation()),
  protocol("tsv", "serial validation by timestamps", optimistic, () => new TimestampValidation()),
  protocol("mvsv", "multiversion serial validation", withSnapshots,
    () => new MultiversionValidation()),
  protocol("reconcile", "reconciliation", withSnapshots, () => new Reconciliation()),
  protocol("mv", "Algorithm MV", pessimistic, () => new AlgorithmMV()),
  protocol("mvto", "multiversion timestamp ordering", pessimistic,
    () => new MultiversionOrdering()),
  protocol("mv2pl", "multiversion locking with certify locks", pessimistic,
    () => new MultiversionLocking()),
  protocol("mixed", "the multiversion mixed method", { ...pessimistic, freeReaders: true },
    () => new MixedMethod()),
  locking("basic"),
  locking("conservative"),
  locking("strict"),
  locking("rigorous"),
  protocol("to", "basic timestamp ordering", pessimistic, () => new TimestampOrdering("basic")),
  protocol("to-strict", "strict timestamp ordering", pessimistic,
    () => new TimestampOrdering("strict")),
  protocol("to-thomas", "timestamp ordering with Thomas's write rule", pessimistic,
    () => new TimestampOrdering("thomas")),
  protocol("si", "snapshot isolation (not serializable)", withSnapshots,
    () => new SnapshotIsolation()),
];

/** Conservative locking cannot deadlock, so it takes no policy. */
const FORMS_WITH_POLICY = new Map<string, Form>([
  ["2pl", "basic"],
  ["2pl-strict", "strict"],
  ["2pl-rigorous", "rigorous"],
]);

/** Finds a protocol by a name such as `mvsv` or, with a deadlock policy, `2pl-strict:wait-die`. */
export function protocolNamed(given: string): Protocol {
  const name = String(given).trim().toLowerCase();
  const [base = "", ...suffix] = name.split(":");
  const found = PROTOCOLS.find((each) => each.name === base);
  if (!found) {
    const names = PROTOCOLS.map((each) => each.name).join(", ");
    throw new InputError(`there is no protocol "${given}"; choose from ${names}`);
  }
  if (suffix.length === 0) return found;
  const form = FORMS_WITH_POLICY.get(base);
  const policy = POLICIES.find((each) => each === suffix.join(":"));
  if (!form || !policy) {
    const forms = [...FORMS_WITH_POLICY.keys()].join(", ");
    throw new InputError(`there is no protocol "${given}"; ${forms} take :${POLICIES.join(", :")}`);
  }
  return { ...found, name, create: () => new TwoPhaseLocking(form, policy) };
}
