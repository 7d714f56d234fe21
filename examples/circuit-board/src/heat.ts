import { setImmediate } from "node:timers/promises";

/** A source of heat, placed in millimetres from the board's corner. */
export interface Part {
  x: number;
  y: number;
  watts: number;
}

export const side = 60;
const sweeps = 6_000;
const edgeCelsius = 25;
/** Of the board's copper, in watts for each degree between two neighbouring cells. */
const conductance = 0.04;

export const solver = { runs: 0 };

/** Relaxes the heat equation over the board, and resolves to its hottest point in °C. */
export async function peakHeat(parts: readonly Part[]): Promise<number> {
  solver.runs++;
  const width = side + 2;
  const power = new Float64Array(width * width);
  for (const { x, y, watts } of parts) power[(y + 1) * width + x + 1]! += watts / conductance;

  const rise = new Float64Array(width * width);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    // Lets the other designers work meanwhile.
    if (sweep % 100 === 0) await setImmediate();
    relax(rise, power, width);
  }
  return Math.round(edgeCelsius + Math.max(...rise));
}

function relax(rise: Float64Array, power: Float64Array, width: number): void {
  for (let row = 1; row <= side; row++) {
    for (let at = row * width + 1; at <= row * width + side; at++) {
      const around = rise[at - 1]! + rise[at + 1]! + rise[at - width]! + rise[at + width]!;
      rise[at] = (around + power[at]!) / 4;
    }
  }
}
