import { versioned } from "reknit";
import { type Part, peakHeat, side } from "./heat.js";

/** One design, shared by everyone who works on it. */
@versioned
export class Board {
  parts = new Map<string, Part>();
  notes: string[] = [];
  limit = 90;
  revision = 0;

  place(name: string, part: Part) {
    const onBoard = [part.x, part.y].every((at) => Number.isInteger(at) && at >= 0 && at < side);
    if (!onBoard) throw new RangeError(`${name} is off the board`);
    this.parts.set(name, part);
    this.revision++;
  }

  comment(text: string) {
    this.notes.push(text);
  }

  setLimit(celsius: number) {
    this.limit = celsius;
    this.revision++;
  }

  async signOff(who: string) {
    const layout = [...this.parts.values()];
    // reknit-accept: a new layout needs a new simulation
    const peak = await peakHeat(layout);
    const margin = this.limit - peak;
    if (margin < 0) throw new Error(`${-margin} °C too hot`);
    this.notes.push(`${who} signed revision ${this.revision}`);
    return { peak, margin };
  }
}
