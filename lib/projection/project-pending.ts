import { config } from "@/lib/config";
import { type Enricher, loadEnricher } from "@/lib/enrich/enricher";
import { anyPending, countPending, lastQueued } from "./count-pending";
import { projectBatch } from "./project-batch";
import { rescoreBatch } from "./scoring/rescore-batch";

let enricher: Promise<Enricher> | undefined;

/** The place and network data are large, so a process loads them once, and the web server never does. */
export function sharedEnricher(): Promise<Enricher> {
  enricher ??= loadEnricher({ geoDb: config().LOGINSCOPE_GEO_DB });
  return enricher;
}

/** Projects the next batch of events and works on the next re-scores. Returns the size of each. */
export async function projectStep(): Promise<{ projected: number; rescored: number }> {
  return { projected: await projectBatch(await sharedEnricher()), rescored: await rescoreBatch() };
}

/** For commands: ends when everything appended so far is visible. A running worker shares the work. */
export async function projectPending(onProgress?: (done: number, total: number) => void): Promise<void> {
  const total = await countPending();
  const last = await lastQueued();
  let reportedAt = 0;
  // Not until the queue is empty, which under steady webhooks it never is.
  while (await anyPending(last)) {
    await projectStep();
    if (!onProgress || Date.now() - reportedAt < 500) continue;
    onProgress(Math.max(0, total - (await countPending())), total);
    reportedAt = Date.now();
  }
  onProgress?.(total, total);
}
