import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";
import type { TestContext } from "vitest";

const executablePath = (process.env.PATH ?? "")
  .split(path.delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => path.join(folder, name)))
  .find(fs.existsSync);

/** Starts the machine's Chromium for one test, which is skipped if there is none. */
export async function launchBrowser({ skip, onTestFinished }: TestContext) {
  skip(!executablePath && !process.env.REKNIT_SKIP_NOTHING, "Chromium is not on PATH");
  const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  onTestFinished(() => browser.close());
  return browser;
}
