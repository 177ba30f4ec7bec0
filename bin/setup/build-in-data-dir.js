import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { contentHash } from "./content-hash.js";
import { npm } from "./install.js";
import { locked } from "./lock.js";
import { ROOT, run } from "./run.js";
import { exitWith } from "./steps.js";

/**
 * An install from git with scripts turned off brings the source and no build. An installation is never written to,
 * so a copy is built in the data directory, once for each version of the source.
 * @returns {Promise<URL>} The copy's entry.
 */
export async function buildInDataDir() {
  const { values } = parseArgs({ options: { "data-dir": { type: "string" } }, strict: false });
  const dataDir = path.resolve(String(values["data-dir"] || process.env.LOGINSCOPE_DATA_DIR || "loginscope-data"));
  const copy = path.join(dataDir, "build");
  const stamp = path.join(copy, ".source");
  const hash = contentHash(ROOT, ["package.json", "app", "bin", "components", "lib", "prisma", "next.config.js"]);
  const isBuilt = () => existsSync(stamp) && readFileSync(stamp, "utf8") === hash;
  try {
    mkdirSync(path.dirname(dataDir), { recursive: true });
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    await locked(`${copy}.lock`, async () => {
      if (isBuilt()) return;
      console.error(`Loginscope was installed without its build. Building it in ${copy} (a few minutes, once)…`);
      await build(copy);
      writeFileSync(stamp, hash);
    });
  } catch (error) {
    exitWith(error);
  }
  return pathToFileURL(path.join(copy, "dist", "main.js"));
}

/**
 * @param {string} copy
 * @returns {Promise<void>}
 */
async function build(copy) {
  const scratch = path.join(copy, ".scratch");
  rmSync(copy, { recursive: true, force: true });
  mkdirSync(scratch, { recursive: true, mode: 0o700 });
  cpSync(ROOT, copy, { recursive: true, filter: (file) => file !== path.join(ROOT, "node_modules") });

  const options = { cwd: copy, env: { npm_config_cache: scratch, TMPDIR: scratch, XDG_CACHE_HOME: scratch } };
  await npm(["install", "--include=dev", "--package-lock"], options);
  const env = { ...options.env, npm_package_resolved: copy };
  await run("The build", [process.execPath, "bin/prepare.js"], { cwd: copy, env });
  await npm(["prune", "--omit=dev"], options);
  for (const used of [scratch, path.join(copy, ".next", "cache")]) rmSync(used, { recursive: true, force: true });
}
