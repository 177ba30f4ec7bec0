import { existsSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./run.js";

/**
 * Bundlers find `next/headers`; Node, in a package that lists no exports, finds only `next/headers.js`.
 * @type {import("esbuild").Plugin}
 */
const fullFileNames = {
  name: "full-file-names",
  setup(build) {
    build.onResolve({ filter: /^next\// }, ({ path: name }) =>
      existsSync(path.join(ROOT, "node_modules", `${name}.js`)) ? { path: `${name}.js`, external: true } : null,
    );
  },
};

/**
 * Compiles our TypeScript for Node. Packages stay in node_modules, and `import()` stays lazy.
 * @param {Record<string, string>} entryPoints
 * @param {string} outdir
 * @returns {Promise<void>}
 */
export async function bundle(entryPoints, outdir) {
  const esbuild = await import("esbuild");
  await esbuild.build({
    absWorkingDir: ROOT,
    entryPoints,
    outdir,
    bundle: true,
    splitting: true,
    packages: "external",
    plugins: [fullFileNames],
    platform: "node",
    format: "esm",
    target: "node20.19",
    logLevel: "error",
  });
  await esbuild.stop();
}
