import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/**
 * The directory that Node would load a package from. `require.resolve` refuses one that exports no main file.
 * @param {string} name
 * @param {string} from The directory of the package that depends on it.
 * @returns {string}
 */
export function findPackage(name, from) {
  const parents = createRequire(path.join(from, "package.json")).resolve.paths(`${name}/package.json`) ?? [];
  const dir = parents.map((parent) => path.join(parent, name)).find((candidate) => existsSync(candidate));
  if (!dir) throw new Error(`The package ${name} is not installed.`);
  return dir;
}

/**
 * @param {string} dir
 * @returns {{ name: string, version: string, license: string, dependencies: object, devDependencies: object }}
 */
export function manifestIn(dir) {
  return { dependencies: {}, ...JSON.parse(readFileSync(path.join(dir, "package.json"), "utf8")) };
}
