import { db } from "@/lib/db/client";

/** Unprojected events and outstanding re-scores. Zero means that everything acknowledged so far is visible and scored. */
export async function countPending(): Promise<number> {
  const [row] = await db().$queryRaw<[{ pending: number }]>`
    SELECT ((SELECT count(*) FROM event_queue) + (SELECT count(*) FROM rescores))::int AS pending`;
  return row.pending;
}

/** Cheap however long the backlog is, and takes no lock. */
export async function anyPending(): Promise<boolean> {
  const [row] = await db().$queryRaw<[{ any: boolean }]>`
    SELECT EXISTS (SELECT FROM event_queue) OR EXISTS (SELECT FROM rescores) AS any`;
  return row.any;
}
