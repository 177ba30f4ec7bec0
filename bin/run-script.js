// Runs one of the checkout's TypeScript scripts, which Node 20 cannot do by itself: node bin/run-script.js <file> [args]
import path from "node:path";
import { pathToFileURL } from "node:url";
import { bundle } from "./setup/bundle.js";
import { ROOT } from "./setup/run.js";
import { exitWith, prepareCommands } from "./setup/steps.js";

const [script = ""] = process.argv.splice(2, 1);
const name = path.parse(script).name;
const outdir = path.join(ROOT, "dist", "scripts", name);
await prepareCommands().catch(exitWith);
await bundle({ [name]: path.resolve(script) }, outdir);
await import(pathToFileURL(path.join(outdir, `${name}.js`)).href);
