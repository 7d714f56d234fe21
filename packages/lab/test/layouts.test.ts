// Schedules as course notes lay them out. Each is the sequence that it stands for, or is refused.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseNotation } from "../src/history/schedule/notation.js";
import { check, InputError } from "../src/index.js";

const sequenceOf = (text) =>
  parseNotation(text)
    .map(({ kind, transaction, item }) => `${kind[0]}${transaction}${item ? `(${item})` : ""}`)
    .join(" ");
const lines = (...each) => each.join("\n");

describe.each([
  ["as it is", (text) => text],
  ["with CRLF", (text) => `${text}\n`.replaceAll("\n", "\r\n")],
  ["under a title", (text) => `Figure 3.2 (a lost update)\n\n${text}`],
  ["in a fence", (text) => `\`\`\`text\n${text}\n\`\`\`\n`],
])("a lost update %s", (_, dress) => {
  test.each([
    "Schedule 3\nr1(X) r2(X) w1(X) w2(X)",
    "Schedule A\n==========\nr1(X) r2(X) w1(X) w2(X)",
    "A schedule of T1 and T2\nr1(X) r2(X)\n    w1(X) w2(X)",
    "Consider the schedule S: r1(X) r2(X) w1(X) w2(X)",
    "r1（X）；r2（X）\nw1(X) w2(X)",
    "(iv) r1(X), r2(X), w1(X), w2(X)",
    "b. S = r1(X) r2(X) w1(X) w2(X)",
    "1. r1(X)\n2. r2(X)\n3. w1(X)\n4. w2(X)",
    "- r1(X)\n\n- r2(X)\n\n- w1(X)\n\n- w2(X)",
    "t1: r1(X)\nt2: r2(X)\nt3: w1(X)\nt4: w2(X)",
    "T1: R(X)\nT2: R(X)\nT1: W(X)\nT2: W(X)",
    "r1(X) => r2(X) ⟶ w1(X) --> w2(X) -- both read first",
    "read(T1, X) read(T2, X) write(T1, X) write(T2, X)",
    String.raw`\[ S_{1} = \langle r_1(X) \to r_{2}(X) \Rightarrow w_1(X),\; w_2(X) \rangle \]`,
    String.raw`$\mathrm{r}_1(X)$ $\text{read}_{2}(X)$ w$_1$(X) $W_2(X)$`,
    lines("T1: R(X)        W(X)", "T2:       R(X)        W(X)"),
    lines("T2:       R(X)        W(X)", "", "T1: R(X)        W(X)"),
    lines("T1 --R(X)--------W(X)------->", "T2 --------R(X)--------W(X)->"),
    lines("r1(X)       w1(X)", "      r2(X)       w2(X)"),
    lines("T1\tRead(X)\t\tWrite(X)\t", "T2\t\tRead(X)\t\tWrite(X)"),
    lines("T1:\tR(X)\t\tW(X)", "T2:\t\tR(X)\t\tW(X)"),
    lines("T1,R(X),,W(X),", "T2,,R(X),,W(X)"),
    lines(
      "| | t1 | t2 | t3 | t4 |",
      "|-|-|-|-|-|",
      "| T1 | R(X) | | W(X) | |",
      "| T2 | | R(X) | | W(X) |",
    ),
    lines("T1:       T2:", "read(X)", "          read(X)", "write(X)", "          write(X)"),
    lines(
      "    T2            T1",
      "              read(X)",
      "read(X)",
      "              write(X)",
      "write(X)",
    ),
    lines(
      "Time  Transaction 1    Transaction 2",
      "t1    read_item(X);",
      "t2    X := X - f(A);",
      "t3                     read_item(X);",
      "t4    write_item(X);",
      "t5                     write_item(X);",
    ),
    lines("T1    | T2", "------+-----", "R(X)  |", "      | R(X)", "W(X)  |", "      | W(X)"),
    lines(
      "| # | **T₁** | $T_2$ | Note |",
      "| -- | :-: | --- | --- |",
      "| 1 | `R(X)` | | sees 5 |",
      "| 2 | - | R(X) | |",
      "| 3 | W(X, 4) | | |",
      "| 4 | | w2(X) | lost |",
    ),
    lines(
      "| Step | Who | What |",
      "| 1 | T1 | R(X) |",
      "| 2 | T2 | R(X) |",
      "| 3 | T1 | W(X) |",
      "| 4 | T2 | W(X) |",
    ),
    lines(
      "┌────┬────┐",
      "│ T1 │ T2 │",
      "├────┼────┤",
      "│R(X)│    │",
      "│    │R(X)│",
      "│W(X)│    │",
      "│    │W(X)│",
      "└────┴────┘",
    ),
    lines("T1\tT2", "Read(X)", "\tRead(X)", "Write(X)\t", "\tWrite(X)"),
    lines("T1,T2", "R(X),", ",R(X)", '"W(X, 4)",', ",W(X)"),
    String.raw`\begin{tabular}{c|c} $T_1$ & $T_2$ \\ \hline R(X) & \\ & R(X) \\ W(X) & \\ & W(X) \end{tabular}`,
  ])("%j", (text) => {
    expect(sequenceOf(dress(text))).toBe("r1(X) r2(X) w1(X) w2(X)");
  });
});

test.each([
  ["b(T1) r1(X) Commit(T1) Abort (T_2) rollback[T3] commit(4)", "b1 r1(X) c1 a2 a3 c4"],
  ["begin T1\nr1(X)", "b1 r1(X)"],
  ["T1:\nR(X)\nT2:\nW(X)\nT1:\nCommit", "r1(X) w2(X) c1"],
  ["T1: R(X) W(X)\nT2: R(X)\nT1: C", "r1(X) w1(X) r2(X) c1"],
  ["T1: R(X) W(X) T2: R(X) W(X)", "r1(X) w1(X) r2(X) w2(X)"],
  ["r1(X) w1(X)\nr2(X) w2(X)", "r1(X) w1(X) r2(X) w2(X)"],
  ["T1: R(X) W(X)\nT2:           R(X) W(X)", "r1(X) w1(X) r2(X) w2(X)"],
  ["T1:      W(X)\nT2: R(X)", "r2(X) w1(X)"],
  ["T1: W(X)\nT2: R(X)", "w1(X) r2(X)"],
  ["T1     T2\nbegin\n       W(X)\nCommit\n       A", "b1 w2(X) c1 a2"],
  ["w1(X, '#1') # r2(X)\nc1", "w1(X) c1"],
])("reads %j", (text, sequence) => {
  expect(sequenceOf(text)).toBe(sequence);
});

test.each([
  ["T1: R(X) W(X)\nT2: R(X) W(X)", 2, /not their order/],
  ["T1: r1(X); w1(X)\nT2: r2(X); w2(X)", 2, /not their order/],
  ["T1:\nR(X)\nW(X)\nT2:\nR(X)\nW(X)", 5, /not their order/],
  ["T1: R(X)     W(X)\nT2:    R(X)     W(X)", 2, /not their order/],
  ["T1: R(X)      W(X)\nT2:      R(X)\nT1:      C\nT2: W(X)   C", 2, /not their order/],
  ["T1:      R(X)\nT2: W(X) W(Y)\nT1: C", 2, /not their order/],
  ["| T1 | R(X) | W(X) |\n| T2 | R(X) | |", 2, /not their order/],
  ["T1: R(X)          W(X)\nT2:\t\t\tR(X)", 2, /not their order/],
  ["T_1: R(X) \\quad W(X)\nT_2: \\qquad \\qquad \\qquad R(X)", 2, /not their order/],
  ["T1      T2\nR(X)    R(X)\nW(X)    W(X)", 2, /share this line/],
  ["T1   T2\nR(X) R(X)\n     W(X)", 2, /share this line/],
  ["| T1 | T2 |\n| R(X) | |\n| W(X) | W(X) |", 3, /share this line/],
  ["T1 T2\nR(X)\nR(X)\nW(X)\nW(X)", 1, /all the operations are in one column/],
  ["T1              T2\nR(X)\n       W(X)", 3, /no transaction's column/],
  ["T1      T2\nR(X)\n\tW(X)", 3, /using spaces/],
  ["T1\tT2\nR(X)\n\t\tW(X)", 3, /no transaction's column/],
  ["T1\tT2\tNote\nR(X)\n\t\tW(X)", 3, /no transaction's column/],
  ["T1\tT2\nR(X)\n\tw1(X)", 3, /T1's, but is in T2's column/],
  ["T1\tT2\nR(X)\n\tt := read(X)", 3, /./],
  ["T1\tT2\nR(X)\n\traed(X)", 3, /found "raed/],
  ["T1\tT2\nR(X)\n\tW(X)\n\nR(Y)\n\tW(Y)", 5, /second schedule/],
  ["1 T1 R(X)\n3 T1 W(X)\n2 T2 W(X)", 3, /step 2 is out of order/],
  ["r1(X) w2(X)\n\nr2(Y) w1(Y)", 3, /second schedule.*blank line/],
  ["r1(X) w2(X)\r\n \r\n# next\r\nr2(Y) w1(Y)", 4, /second schedule/],
  ["r1(X) w2(X)\n---\nr2(Y) w1(Y)", 3, /second schedule/],
  ["(a) r1(X) w2(X)\n(b) r2(Y) w1(Y)", 2, /second schedule.*labels/],
  ["Schedule 1\nr1(X) w2(X)\nSchedule 2\nr2(Y)", 3, /found "Schedule"/],
  ["rl(X) wl(X)\nr2(X)", 1, /found "rl/],
  ["r1 X, r2 X\nw1(X)", 1, /matching brackets/],
  ["T1: read X\nT2: W(X)", 1, /matching brackets/],
  ["T1\tT2\nR(X)\n\tW(X)\nT1\tT2\nW(X)", 4, /second schedule/],
  ["A title alone", 1, /expected an operation/],
])("refuses %j at line %i", (text, line, message) => {
  expect(() => check(text)).toThrow(InputError);
  expect(() => check(text)).toThrow(
    expect.objectContaining({ line, message: expect.stringMatching(message) }),
  );
});

test("any schedule is the same in a table of any kind", () => {
  const operation = fc.record({
    transaction: fc.integer({ min: 1, max: 3 }),
    verb: fc.constantFrom("r", "W", "Read", "write"),
    item: fc.constantFrom("X", "Y", "Balance"),
  });
  const styles = [
    (cells) =>
      cells
        .map((cell) => cell.padEnd(16))
        .join("")
        .trimEnd(),
    (cells) => cells.map((cell) => cell.padStart(8 + cell.length / 2).padEnd(24)).join(""),
    (cells) => `| ${cells.join(" | ")} |`,
    (cells) => cells.join("\t"),
    (cells) => `${cells.join(" & ")} \\\\`,
  ];
  const schedules = fc.array(operation, { minLength: 2, maxLength: 8 });
  const property = fc.property(schedules, fc.constantFrom(...styles), (schedule, style) => {
    const numbers = [...new Set(schedule.map(({ transaction }) => transaction))].sort();
    fc.pre(numbers.length > 1);
    const columns = [
      numbers.map((number) => `T${number}`),
      ...schedule.map(({ transaction, verb, item }) =>
        numbers.map((number) => (number === transaction ? `${verb}(${item})` : "")),
      ),
    ];
    const rows = numbers.map((_, at) => columns.map((cells) => cells[at]));
    const sequence = schedule.map((each) => `${each.verb}${each.transaction}(${each.item})`);
    for (const table of [columns, rows]) {
      expect(sequenceOf(table.map(style).join("\n"))).toBe(sequenceOf(sequence.join(" ")));
    }
  });
  fc.assert(property, { numRuns: 1000, seed: 1 });
});
