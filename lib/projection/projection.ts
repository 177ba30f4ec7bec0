import type { Transaction } from "@/lib/db/client";

/** One transaction of the single writer. */
export interface Projection {
  tx: Transaction;
  /** Whether webhooks caused it, rather than history or a change of settings. */
  live: boolean;
}
