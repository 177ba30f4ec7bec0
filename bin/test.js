// `npm test`: every check, from a fresh clone, quickest first. It stops at the first that fails.
import { run, tool } from "./setup/run.js";
import { buildPages, exitWith, prepareCommands } from "./setup/steps.js";

/** @type {(what: string, command: string[], env?: Record<string, string>) => Promise<void>} */
async function check(what, command, env) {
  console.error(`\n== ${what}`);
  await run(what, command, { stdio: "inherit", env });
}

try {
  await prepareCommands();
  await check("Biome", tool("@biomejs/biome/bin/biome", "check", "--error-on-warnings"));
  await check("The type check", tool("typescript/bin/tsc"));
  await check("Vitest", tool("vitest/vitest.mjs", "run"), { NODE_ENV: "test" });
  await buildPages();
  await check("Playwright", tool("@playwright/test/cli.js", "test"));
  console.error("\nAll checks passed.");
} catch (error) {
  exitWith(error);
}
