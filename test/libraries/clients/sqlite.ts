import Database from "better-sqlite3";
import { world } from "../world/ledger.js";

export const sqlite = new Database(":memory:");
sqlite.function("announce", (row) => void world.ledger.answerAtOnce(`INSERT events ${row}`));
sqlite.exec(`
  CREATE TABLE events (name TEXT, amount INTEGER);
  CREATE TRIGGER announce AFTER INSERT ON events
    BEGIN SELECT announce(json_array(NEW.name, NEW.amount)); END;
`);
world.reset.push(() => sqlite.exec("DELETE FROM events"));
