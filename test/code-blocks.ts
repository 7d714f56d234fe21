import fs from "node:fs";
import path from "node:path";
import { root } from "../packages/cli/test/project.js";

/** The fenced blocks of a Markdown page, with the words after the opening fence. */
export function codeBlocks(page: string) {
  const text = fs.readFileSync(path.join(root, page), "utf8");
  return [...text.matchAll(/^( *)```(.*)\n([^]*?)^\1```$/gm)].map((match) => {
    const [language, ...tags] = match[2].trim().split(/\s+/);
    const line = text.slice(0, match.index).split("\n").length + 1;
    return { page, line, language, tags, code: match[3] };
  });
}
