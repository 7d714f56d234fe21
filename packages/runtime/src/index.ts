import { later } from "./jobs/later.js";
import { own } from "./journal/callees.js";
import { idOf, isRef, refOf } from "./transactions/ref.js";
import { atMostOnce } from "./transactions/at-most-once.js";
import { afterCommit, onDiscard } from "./transactions/effects.js";

export type { VersionedOptions } from "./classes/definitions.js";
export { versioned } from "./classes/versioned.js";
export type { Store } from "./durable/store.js";
export { type ErrorCode, ReknitError } from "./errors.js";
export { Job } from "./jobs/job.js";
export type { HistoryRecord } from "./monitor/history.js";
export type { AbortEvent, CommitEvent, IndexEvent, RepeatEvent, Stats } from "./monitor/monitor.js";
export { ObjectBase } from "./object-base.js";
export { open } from "./open.js";
export type { ListOptions, OpenOptions, TransactionOptions } from "./options.js";
export type { FindOptions } from "./queries/where.js";
export type { Attributes, Ref } from "./transactions/ref.js";
export { separately } from "./transactions/separately.js";
export { storable } from "./values/storable.js";
export { afterCommit, atMostOnce, idOf, isRef, later, onDiscard, refOf };

// These are part of the transaction, not calls out of it.
for (const part of [afterCommit, atMostOnce, onDiscard, idOf, isRef, later, refOf]) own(part);
