import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { contentHash } from "./content-hash.js";
import { npm } from "./install.js";
import { locked } from "./lock.js";
import { findPackage, manifestIn } from "./packages.js";
import { ROOT, run } from "./run.js";
import { exitWith } from "./steps.js";

/**
 * An install from git with scripts turned off brings the source and no build. An installation is never written to,
 * so a copy is built in the data directory, and built again when the source changes or moves.
 * @returns {Promise<URL>} The copy's entry.
 */
export async function buildInDataDir() {
  const { values } = parseArgs({ options: { "data-dir": { type: "string" } }, strict: false });
  const dataDir = path.resolve(String(values["data-dir"] || process.env.LOGINSCOPE_DATA_DIR || "loginscope-data"));
  const copy = path.join(dataDir, "loginscope-build");
  const stamp = path.join(copy, ".source");
  const hash = contentHash(ROOT, ["package.json", "app", "bin", "components", "lib", "prisma", "next.config.js"]);
  const source = `${hash} ${ROOT}`;
  const isBuilt = () => existsSync(stamp) && readFileSync(stamp, "utf8") === source;
  try {
    mkdirSync(path.dirname(dataDir), { recursive: true });
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    await locked(`${copy}.lock`, async () => {
      if (isBuilt()) return;
      console.error(`Loginscope was installed without its build. Building it in ${copy} (a few minutes, once)…`);
      await build(copy);
      linkDependencies(copy);
      writeFileSync(stamp, source);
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

  const env = { npm_config_cache: scratch, TMPDIR: scratch, XDG_CACHE_HOME: scratch, XDG_CONFIG_HOME: scratch };
  await npm(["install", "--include=dev", "--package-lock"], { cwd: copy, env });
  const prepare = [process.execPath, "bin/prepare.js"];
  await run("The build", prepare, { cwd: copy, env: { ...env, npm_package_resolved: copy } });
  for (const used of [".scratch", ".next/cache", "node_modules"]) {
    rmSync(path.join(copy, used), { recursive: true, force: true });
  }
}

/**
 * The copy runs on the installation's packages, and needs none of its own.
 * @param {string} copy
 * @returns {void}
 */
function linkDependencies(copy) {
  for (const name of Object.keys(manifestIn(ROOT).dependencies)) {
    const link = path.join(copy, "node_modules", name);
    mkdirSync(path.dirname(link), { recursive: true });
    symlinkSync(findPackage(name, ROOT), link, "junction");
  }
}
