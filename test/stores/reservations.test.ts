import { open } from "reknit";
import { describe } from "vitest";
import { engines, freshDatabase } from "../support/databases.js";
import { testReservations, times } from "../support/reservations.js";

describe.each(engines.flatMap((engine) => [1, 4].map((count) => [engine, count] as const)))(
  "on %s, with %i bases",
  (engine, count) => {
    testReservations((options) => {
      const database = freshDatabase(engine);
      return Promise.all(times(count, () => open({ ...options, store: database.store() })));
    });
  },
);
