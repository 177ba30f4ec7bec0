import type { StoredIdentity } from "../people/stored-identity";
import type { Projection } from "../projection";
import { exchangeHits } from "./detection-hits";
import { BEGINNING, END, rescoreSubjects } from "./request-rescore";

const BATCH = 5_000;

/** For identities that are being removed: takes out our findings about them, and re-scores whoever remains. */
export async function forgetScoring(projection: Projection, identities: StoredIdentity[]): Promise<void> {
  const { tx } = projection;
  for (let start = 0; start < identities.length; start += BATCH) {
    const where = { identityId: { in: identities.slice(start, start + BATCH).map(({ id }) => id) } };
    await tx.loginJudgement.deleteMany({ where });
    const gone = { findingId: { in: await exchangeHits(projection, await tx.detectionHit.findMany({ where }), []) } };
    await tx.triage.deleteMany({ where: gone });
    await tx.findingNote.deleteMany({ where: gone });
  }
  await rescoreSubjects(
    projection,
    identities.map(({ id, personId }) => ({ subjectId: personId ?? id, fromAt: BEGINNING, untilAt: END })),
  );
}
