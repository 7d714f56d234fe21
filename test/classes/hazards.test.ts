import { expect, onTestFinished, test, vi } from "vitest";
import { workbench } from "../objects/script.js";

function warningsSoFar() {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([text]) => String(text).replace(/^objects-\d+\.ts/, ""));
}

test("a plain class warns of its hazards once an instance is stored", async () => {
  const warnings = warningsSoFar();
  const { Vault, Client, edit } = await workbench(`const secrets = new WeakMap();
    class Keeper { constructor() { secrets.set(this, 1); } }
    export class Vault extends Keeper {}
    export class Client { poll() { setInterval(() => this.n++); } }`);
  await edit(() => new Client());
  expect(warnings()).toEqual([]);
  await edit((it) => void (it.vaults = [new Vault(), new Vault()]));
  expect(warnings()).toEqual([expect.stringMatching(/^:2 state-keyed-by-this: secrets is keyed/)]);
});

test("so does a comparison with an imported object that is stored as a copy", async () => {
  const warnings = warningsSoFar();
  const { Door, base } = await workbench(`import { STATUS_CODES, METHODS } from "node:http";
    import * as os from "node:os";
    export const services = { METHODS };
    @versioned export class Door {
      check() { return this.a === STATUS_CODES || this.b === os.EOL || this.c === METHODS; }
      other() { return this.a === os.constants; } // reknit-accept
    }`);
  await base.create(Door, "d");
  expect(warnings()).toEqual([expect.stringMatching(/^:5 mutable-identity: STATUS_CODES is no/)]);
});
