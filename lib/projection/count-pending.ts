import { db } from "@/lib/db/client";

/** Zero means that everything acknowledged so far is visible. */
export function countPending(): Promise<number> {
  return db().queuedEvent.count();
}
