import { existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { ROOT, run } from "./run.js";

/** npm writes this last, so an install that was broken off has none. */
const INSTALLED_LIST = "node_modules/.package-lock.json";

/** @typedef {Record<string, { version?: string, optional?: boolean, devOptional?: boolean }>} Packages */

/**
 * Whether node_modules holds what the lock file asks for.
 * @returns {boolean}
 */
export function isInstalled() {
  const installed = packagesIn(INSTALLED_LIST);
  return Object.entries(packagesIn("package-lock.json")).every(([name, { version, optional, devOptional }]) =>
    name in installed ? installed[name]?.version === version : name === "" || optional || devOptional,
  );
}

/** @returns {Promise<void>} */
export async function install() {
  // `npm ci` deletes node_modules from under whatever is running, but only it mends a half-unpacked package.
  const list = path.join(ROOT, INSTALLED_LIST);
  const wasWhole = existsSync(list);
  rmSync(list, { force: true });
  // The build needs the development packages whatever NODE_ENV says.
  await npm([...(wasWhole ? ["install", "--no-save"] : ["ci"]), "--include=dev"]);
}

/**
 * @param {string[]} args
 * @param {Parameters<typeof run>[2]} options
 * @returns {Promise<void>}
 */
export function npm(args, options = {}) {
  // No install script is needed, and Prisma's would try a download from outside the registry.
  const flags = ["--include=optional", "--ignore-scripts", "--no-engine-strict"];
  // An npm that runs us, as `npm pack --dry-run` does, hands its own flags down in the environment.
  const real = ["--no-dry-run", "--no-global"];
  const quiet = ["--no-audit", "--no-fund", "--loglevel=error"];
  const command = ["npm", ...args, ...flags, ...real, ...quiet];
  return run("Installing packages", command, { shell: process.platform === "win32", ...options });
}

/**
 * @param {string} lockFile
 * @returns {Packages}
 */
function packagesIn(lockFile) {
  const file = path.join(ROOT, lockFile);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).packages : {};
}
