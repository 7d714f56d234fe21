import assert from "node:assert/strict";
import { Life, Orders, Series } from "../models/scans.js";
import type { Contender, Totals, Workload } from "../workload.js";
import { reknit } from "./reknit.js";

interface Scanner {
  passes: number;
  run(): number;
}

type Produce = (state: Scanner, recipe: (draft: Scanner) => void) => Scanner;

function workload(name: string, title: string, Class: new () => Scanner, result: number): Workload {
  const check = ({ passes }: Pick<Scanner, "passes">, { commits, sum }: Totals): void =>
    assert.deepEqual({ passes, sum }, { passes: commits, sum: commits * result });

  const instance = (label: string, isCompiled: boolean): Contender => ({
    name: label,
    isCompiled,
    async start() {
      const scanner = new Class();
      return { call: () => scanner.run(), check: (totals) => check(scanner, totals) };
    },
  });

  /** A library that gives a new immutable state from the same method, run on its draft. */
  const drafting = (label: string, load: () => Promise<Produce>): Contender => ({
    name: label,
    async start() {
      const produce = await load();
      let state = new Class();
      let answer = 0;
      const recipe = (draft: Scanner): void => void (answer = draft.run());
      return {
        call: () => ((state = produce(state, recipe)), answer),
        check: (totals) => check(state, totals),
      };
    },
  });

  const stored = reknit(async (base) => {
    const scanner = await base.create(Class, "0");
    return {
      call: () => scanner.run(),
      check: async (totals) => check(await base.read(scanner), totals),
    };
  });

  const mutative = drafting("Mutative", async () => {
    const { create } = await import("mutative");
    const mark = (value: unknown) => (value instanceof Class ? "immutable" : undefined);
    return (state, recipe) => create(state, recipe, { mark });
  });
  const immer = drafting("Immer", async () => {
    const { Immer, immerable } = await import("immer");
    Object.assign(Class, { [immerable]: true });
    return new Immer({ autoFreeze: false }).produce;
  });

  const plain = instance("Plain class", false);
  const contenders = [stored, plain, instance("Compiled, made with new", true), mutative, immer];
  return { name, title, engine: "memory", callers: 1, contenders };
}

export const scans: Workload[] = [
  workload("scan-sum", "Sum 100,000 numbers, and write", Series, 49_950_000),
  workload("scan-filter", "Filter 10,000 objects, and write", Orders, 1000),
  workload("scan-board", "One step of a 48 × 48 board, through helper methods", Life, 5),
];
