// Ada signs off a board while her colleagues go on editing it.
import { open, type Ref } from "reknit";
import { Board } from "./board.js";
import { solver } from "./heat.js";

const edits: Record<string, (board: Ref<Board>) => Promise<unknown>> = {
  "Ben comments": (board) => board.comment("Check the connector's pitch"),
  "Cy lowers the limit to 85 °C": (board) => board.setLimit(85),
  "Cy lowers the limit to 60 °C": (board) => board.setLimit(60),
  "Di moves the regulator": (board) => board.place("regulator", { x: 32, y: 30, watts: 1 }),
};

for (const onConflict of ["restart", "reconcile"] as const) {
  console.log(`onConflict: "${onConflict}"`);
  const base = await open({ onConflict });
  for (const [story, edit] of Object.entries(edits)) {
    const board = await base.create(Board, story);
    await board.place("processor", { x: 30, y: 30, watts: 2 });
    await board.place("regulator", { x: 10, y: 50, watts: 1 });

    solver.runs = 0;
    const start = performance.now();
    const signing = board.signOff("Ada").then(
      ({ peak, margin }) => `signed at ${peak} °C, ${margin} to spare`,
      (error: Error) => `refused: ${error.message}`,
    );
    await edit(board);
    const verdict = await signing;
    const cost = `simulations: ${solver.runs}, ${Math.round(performance.now() - start)} ms`;
    console.log(`  ${story.padEnd(30)}${verdict.padEnd(32)}${cost}`);
  }
  await base.close();
}
