#!/usr/bin/env node
// Plain JavaScript with no dependencies: in a fresh clone this runs before anything is installed.
import { existsSync } from "node:fs";

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Loginscope needs Node 20.19 or later, and this is Node ${process.versions.node}.`);
  process.exit(1);
}

// npm passes on neither a hang-up nor its own death, and npx puts a shell in between that passes on nothing.
if (process.env.npm_lifecycle_script?.includes("loginscope")) await import("./setup/stop-with-parent.js");

// An installed package ships its builds, and not their source.
const isCheckout = existsSync(new URL("../lib/cli/main.ts", import.meta.url));
const setup = isCheckout ? await import("./setup/steps.js") : null;
await setup?.prepareCommands().catch(setup.exitWith);

/** @type {typeof import("../lib/cli/main")} */
const { main } = await import(new URL("../dist/main.js", import.meta.url).href);
await main({ buildPages: setup?.buildPages });
