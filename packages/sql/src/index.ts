export { type Patience, persist, timeLeft, within } from "./deadline.js";
export { type Delta, describe, type Head, historyOf, sizeOf } from "./delta-chain.js";
export { loadDriver } from "./driver.js";
export {
  checkLayout,
  damaged,
  foreign,
  FORMAT,
  formatOf,
  type Layout,
  layoutOf,
} from "./format.js";
export { boundsOf, leasableNames, resizedTypes } from "./id-set.js";
export { planMigration } from "./migration.js";
export { Allowance, Snapshots } from "./snapshots.js";
export { Sweeper } from "./sweeper.js";
