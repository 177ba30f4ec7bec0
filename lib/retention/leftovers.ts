import { Prisma } from "@/lib/db/client";
import { HOUR_MS } from "@/lib/durations";
import { asProjector } from "@/lib/projection/as-projector";
import { deleteIdentities } from "@/lib/projection/delete-records";
import { findIdentities } from "@/lib/projection/people/stored-identity";
import type { Projection } from "@/lib/projection/projection";

const { sql, raw } = Prisma;

const BATCH = 5_000;

const MENTIONS = [
  ...["logins", "control_events", "entity_events", "findings"].map(
    (table) => sql`${raw(table)} WHERE identity_id = identities.id`,
  ),
  sql`audit_events WHERE identity_id = identities.id AND log_id IS NOT NULL`,
  sql`audit_events WHERE actor_identity_id = identities.id`,
  sql`apps WHERE owner_identity_id = identities.id`,
];

/** A name that no record mentions any more is not kept either. */
export async function deleteUnmentioned(projection: Projection, identityIds: string[]): Promise<void> {
  const unmentioned = Prisma.join(
    MENTIONS.map((rows) => sql`NOT EXISTS (SELECT FROM ${rows})`),
    " AND ",
  );
  const identities = await findIdentities(
    projection.tx,
    sql`id = ANY(${[...new Set(identityIds)]}::uuid[]) AND ${unmentioned}`,
  );
  await deleteIdentities(projection, identities);
}

/** What only deleted logins needed. Each person's last old checkpoint stays, so a replay still knows their habits. */
export async function deleteLoginLeftovers(cutoff: Date): Promise<void> {
  const leftovers = {
    address_hours: sql`hour < ${Math.floor(+cutoff / HOUR_MS) - 1}`,
    risk_checkpoints: sql`occurred_at < ${cutoff} AND EXISTS (
      SELECT FROM risk_checkpoints later
      WHERE later.subject_id = r.subject_id AND later.occurred_at > r.occurred_at AND later.occurred_at < ${cutoff})`,
    user_agents: sql`NOT EXISTS (SELECT FROM logins WHERE user_agent_id = r.id)`,
    login_counts: sql`occurred_at < (SELECT date_trunc('month', coalesce(min(occurred_at), ${cutoff})) FROM logins)`,
  };
  for (const [table, where] of Object.entries(leftovers)) {
    const batch = sql`DELETE FROM ${raw(table)} WHERE ctid = ANY(ARRAY(SELECT ctid FROM ${raw(table)} r WHERE ${where} LIMIT ${BATCH}))`;
    while ((await asProjector((tx) => tx.$executeRaw(batch))) === BATCH);
  }
}
