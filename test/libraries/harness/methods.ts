import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

const folder = join(import.meta.dirname, "../methods");

/** The public methods of each file's class, but for `rival`. Prettier fixes how they are laid out. */
export function listMethods() {
  return readdirSync(folder).flatMap((name) => {
    const file = join(folder, name);
    const [members] = /^export class Subject\b.*?^}/ms.exec(readFileSync(file, "utf8"));
    return [...members.matchAll(/^ {2}(?:async )?(\w+)\(/gm)]
      .map(([, method]) => ({ file, method, name: `${basename(name, ".ts")}/${method}` }))
      .filter(({ method }) => method !== "rival" && method !== "constructor");
  });
}
