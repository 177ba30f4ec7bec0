// `npm run bench`. Every server is one that it starts itself, on loopback, with all durability settings on.
import os from "node:os";
import { Command, Option } from "commander";
import { aggregates } from "./aggregates";
import { firstPages, reportFirstPages } from "./first-pages";
import { multiplyLogins, settle } from "./grow";
import { importRate, reversedImportRate } from "./import-rate";
import { withInstance } from "./instance";
import { longHistories } from "./long-histories";
import { pages } from "./pages";
import { withoutTargets } from "./report";
import { duringImportAndExport, duringRetention } from "./under-load";
import { webhookRate } from "./webhook-rate";
import { wholeExport } from "./whole-export";

const AT_SCALE = ["reads", "export", "load", "retention"];
const PARTS = ["webhooks", "history", "reversed", "import", ...AT_SCALE];
const GROWTH = 10;

const { quick, only } = new Command("npm run bench --")
  .option("--quick", "small sizes, to see that it works")
  .addOption(
    new Option("--only <parts...>", "the last four also run the import, for its data").choices(PARTS).default(PARTS),
  )
  .parse()
  .opts<{ quick?: boolean; only: string[] }>();
const size = quick
  ? { seconds: 3, imported: 10_000, requests: 10 }
  : { seconds: 60, imported: 1_000_000, requests: 40 };
if (quick) withoutTargets();

console.log(
  `${os.availableParallelism()} cores (${os.cpus()[0]?.model}), ${Math.round(os.totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
if (only.includes("webhooks")) await withInstance((instance) => webhookRate(instance, size.seconds));

if (only.includes("history")) await withInstance((instance) => longHistories(instance, size.imported));

if (only.includes("reversed")) await withInstance((instance) => reversedImportRate(instance, size.imported / 5));

const atScale = AT_SCALE.some((part) => only.includes(part));
if (atScale || only.includes("import")) {
  await withInstance(async (instance) => {
    await importRate(instance, size.imported);
    if (!atScale) return;
    await settle(instance);
    const small = await firstPages(instance, size.requests);
    await multiplyLogins(instance, GROWTH);
    await settle(instance);
    if (only.includes("reads")) {
      reportFirstPages(small, await firstPages(instance, size.requests), size.imported * GROWTH);
      await aggregates(instance);
      await pages(instance);
    }
    if (only.includes("export")) await wholeExport(instance);
    if (only.includes("load")) await duringImportAndExport(instance, size.imported / GROWTH);
    if (only.includes("retention")) await duringRetention(instance, 360);
  });
}
