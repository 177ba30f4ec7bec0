import { db, type Transaction } from "@/lib/db/client";
import { lock } from "@/lib/db/lock";

const ONE_HOUR_MS = 3_600_000;

/**
 * Derived tables have one writer at a time, across all instances. Joining people and scoring logins read what earlier
 * batches wrote, so two writers at once could each miss the other's rows.
 */
export function asProjector<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
  return db().$transaction(
    async (tx) => {
      await lock(tx, "projection");
      return work(tx);
    },
    { timeout: ONE_HOUR_MS },
  );
}
