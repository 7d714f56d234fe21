export * from "./bulk.js";
export { type Patience, persist, timeLeft, within } from "./deadline.js";
export { Chain, type Delta, describe, type Head } from "./delta-chain.js";
export { type Loaded, loadDriver } from "./driver.js";
export {
  checkLayout,
  damaged,
  foreign,
  FORMAT,
  formatOf,
  type Layout,
  layoutOf,
} from "./format.js";
export { boundsOf, editionToCheck, leasableNames, redefinitionIn, resizedTypes } from "./id-set.js";
export { planMigration } from "./migration.js";
export { Pace } from "./pace.js";
export { firstPart, laterParts, PART_SIZE } from "./parts.js";
export { Allowance, Snapshots } from "./snapshots.js";
export { Sweeper } from "./sweeper.js";
