import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { npm } from "./install.js";
import { ROOT } from "./run.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const FROM_NPM = "@sparticuz/chromium";
const FROM_NPM_VERSION = "138.0.2";

/**
 * A Chromium for the tests: one on PATH, else Playwright's own, else one from the npm registry, which may be all that is in reach.
 * @returns {Promise<string>}
 */
export async function findChromium() {
  const { chromium } = await import("@playwright/test");
  const onPath = (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((dir) => NAMES.map((name) => path.join(dir, name)));
  // Ubuntu's chromium-browser may be only a script that says to install a snap.
  const working = onPath.find((file) => existsSync(file) && spawnSync(file, ["--version"]).status === 0);
  return working ?? (existsSync(chromium.executablePath()) ? chromium.executablePath() : await fromNpm());
}

/** @returns {Promise<string>} */
async function fromNpm() {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("The tests need Chromium: run `npx playwright install chromium`.");
  }
  const prefix = path.join(ROOT, "node_modules", ".cache", "chromium");
  if (!existsSync(path.join(prefix, "node_modules", ".package-lock.json"))) {
    console.error(`No Chromium was found: installing ${FROM_NPM}…`);
    await npm(["install", "--prefix", prefix, `${FROM_NPM}@${FROM_NPM_VERSION}`]);
  }
  // It unpacks the libraries that a bare system lacks, and adds them to our environment, only when this is set.
  process.env.AWS_LAMBDA_JS_RUNTIME = "nodejs20.x";
  const entry = createRequire(path.join(prefix, "index.js")).resolve(FROM_NPM);
  const { default: packaged } = await import(pathToFileURL(entry).href);
  return (packaged.default ?? packaged).executablePath();
}
