import { deviceLabel } from "../attempt";
import { FAILURES_FROM_HOME, recentFailures } from "../factors/multiple-failed-attempts";
import { CRITICAL_RISK, HIGH_RISK } from "../risk-level";
import type { Score } from "../score-login";
import type { Situation } from "../situation";
import { GRADES, type Hit } from "./hit";

export function loginHits(situation: Situation, { riskScore, riskEvidence }: Score): Hit[] {
  const { login } = situation;
  const fired = (name: string): boolean => riskEvidence.some(({ factor, evidence }) => factor === name && evidence);
  const grade = login.success ? GRADES.success : GRADES.plain;
  const label = login.username;
  const hits: Hit[] = [];
  if (login.success && riskScore >= HIGH_RISK) {
    hits.push({
      type: "suspicious_login",
      grade: riskScore >= CRITICAL_RISK ? GRADES.critical : grade,
      since: login.at,
      label: `${deviceLabel(login) ?? "an unnamed device"} in ${login.country ?? "an unnamed place"}`,
    });
  }
  const guessingSince = fired("multiple_failed_attempts") ? bruteForceSince(situation) : null;
  if (guessingSince !== null) hits.push({ type: "brute_force", grade, since: guessingSince, label });
  if (login.spray && fired("password_spray"))
    hits.push({ type: "password_spray", grade, since: login.spray.since, label });
  return hits;
}

function bruteForceSince(situation: Situation): number | null {
  const { login, knownAddress, newNetwork } = situation;
  const failures = recentFailures(situation);
  const atHome = knownAddress || (login.asn !== null && !newNetwork);
  if (atHome && failures.length + Number(!login.success) < FAILURES_FROM_HOME) return null;
  // The owner logging in while someone elsewhere guesses is not the attack succeeding.
  if (atHome && login.success && !failures.some(([, address]) => address === login.address)) return null;
  return failures[0]?.[0] ?? null;
}
