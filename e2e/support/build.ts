import { buildPages, prepareCommands } from "../../bin/setup/steps.js";

/** Builds before the first test, whose time limit would otherwise have to cover it. */
export default async function build(): Promise<void> {
  await prepareCommands();
  await buildPages();
}
