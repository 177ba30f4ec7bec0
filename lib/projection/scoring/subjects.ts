import type { Transaction } from "@/lib/db/client";

/** Whose history a login belongs to: the identity's person, or the identity itself while it has none. */
export async function subjectsOf(tx: Transaction, identityIds: string[]): Promise<(identityId: string) => string> {
  const rows = await tx.$queryRaw<{ id: string; personId: string }[]>`
    SELECT id, person_id AS "personId" FROM identities
    WHERE id = ANY(${[...new Set(identityIds)]}::uuid[]) AND person_id IS NOT NULL`;
  const people = new Map(rows.map(({ id, personId }) => [id, personId]));
  return (identityId) => people.get(identityId) ?? identityId;
}

export interface Member {
  subjectId: string;
  identityId: string;
}

/** These identities and all that share a subject with them. */
export function membersAround(tx: Transaction, identityIds: string[]): Promise<Member[]> {
  return tx.$queryRaw`
    WITH named AS MATERIALIZED (SELECT id, person_id FROM identities WHERE id = ANY(${[...new Set(identityIds)]}::uuid[]))
    SELECT person_id AS "subjectId", id AS "identityId" FROM identities WHERE person_id IN (SELECT person_id FROM named)
    UNION ALL
    SELECT id, id FROM named WHERE person_id IS NULL`;
}

export function membersOf(tx: Transaction, subjectIds: string[]): Promise<Member[]> {
  return tx.$queryRaw`
    SELECT person_id AS "subjectId", id AS "identityId" FROM identities WHERE person_id = ANY(${subjectIds}::uuid[])
    UNION ALL
    SELECT id, id FROM identities WHERE id = ANY(${subjectIds}::uuid[]) AND person_id IS NULL`;
}
