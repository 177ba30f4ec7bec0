import path from "node:path";

/**
 * Compiles our TypeScript for Node. Packages stay in node_modules, and `import()` stays lazy.
 * @param {Record<string, string>} entryPoints
 * @param {string} outdir
 * @returns {Promise<void>}
 */
export async function bundle(entryPoints, outdir) {
  const esbuild = await import("esbuild");
  await esbuild.build({
    absWorkingDir: path.join(import.meta.dirname, "..", ".."),
    entryPoints,
    outdir,
    bundle: true,
    splitting: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20.19",
    sourcemap: true,
    sourcesContent: false,
    logLevel: "error",
  });
  await esbuild.stop();
}
