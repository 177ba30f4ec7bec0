import { db, type Transaction } from "@/lib/db/client";
import { LANES } from "@/lib/ingest/append-events";

/** Unprojected events and outstanding re-scores. Zero means that everything acknowledged so far is visible and scored. */
export async function countPending(): Promise<number> {
  const [row] = await db().$queryRaw<[{ pending: number }]>`
    SELECT ((SELECT count(*) FROM event_queue) + (SELECT count(*) FROM rescores))::int AS pending`;
  return row.pending;
}

/** Whether a re-score waits, or an event up to that place in the queue. Cheap however long the backlog is. */
export async function anyPending(upTo: bigint = 2n ** 62n): Promise<boolean> {
  const [row] = await db().$queryRaw<[{ any: boolean }]>`
    SELECT EXISTS (SELECT FROM event_queue WHERE lane = ANY(${Object.values(LANES)}::smallint[]) AND position <= ${upTo})
      OR EXISTS (SELECT FROM rescores) AS any`;
  return row.any;
}

export async function lastQueued(): Promise<bigint> {
  return (await db().queuedEvent.aggregate({ _max: { position: true } }))._max.position ?? 0n;
}

/** Whether an import, a pull or a rebuild is still being projected, so that the derived tables are not yet whole. */
export async function projectionIsBehind(tx: Transaction): Promise<boolean> {
  return (await tx.queuedEvent.findFirst({ where: { lane: LANES.history } })) !== null;
}
