import { readFileSync } from "node:fs";
import path from "node:path";
import { Command, Option } from "commander";
import { packageRoot } from "@/lib/runtime/package-root";
import { registerBackup } from "./commands/backup";
import { registerDemo } from "./commands/demo";
import { registerDestination } from "./commands/destination";
import { registerDistribute } from "./commands/distribute";
import { registerImport } from "./commands/import";
import { registerNetworks } from "./commands/networks";
import { registerPull } from "./commands/pull";
import { registerRebuild } from "./commands/rebuild";
import { registerRetention } from "./commands/retention";
import { registerServe } from "./commands/serve";
import { registerSource } from "./commands/source";
import { registerToken } from "./commands/token";
import { registerUser } from "./commands/user";
import { reportFailure } from "./report-failure";

interface Checkout {
  /** Brings the production build up to date. An installed package ships it, and passes nothing. */
  buildPages?: () => Promise<void>;
}

/** Each command loads what it needs with `import()` inside its action, so that the others start quickly. */
export async function main({ buildPages }: Checkout): Promise<never> {
  const { description, version } = JSON.parse(readFileSync(path.join(packageRoot(), "package.json"), "utf8"));
  const program = new Command("loginscope")
    .description(description)
    .version(version)
    .addOption(
      new Option("--data-dir <dir>", "where the embedded database and the secret key are kept")
        .env("LOGINSCOPE_DATA_DIR")
        .default("./loginscope-data"),
    )
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError("(add --help for usage)");

  registerServe(program, buildPages);
  registerSource(program);
  registerDemo(program);
  registerImport(program);
  registerPull(program);
  registerNetworks(program);
  registerUser(program);
  registerToken(program);
  registerDestination(program);
  registerRebuild(program);
  registerBackup(program);
  registerRetention(program);
  registerDistribute(program);

  // A reader that has gone, such as `head` or a closed terminal, must not cut the clean-up short.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  await program.parseAsync().catch(reportFailure);
  // Next.js keeps timers, and an interrupted command its work, so the process would not end by itself.
  for (const stream of [process.stdout, process.stderr]) await new Promise((flushed) => stream.write("", flushed));
  process.exit();
}
