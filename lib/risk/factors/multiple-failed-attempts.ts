import { FAILURE_WINDOW_MS, FAILURES_KEPT } from "../learn";
import type { Profile } from "../profile";
import type { Situation } from "../situation";
import { discount, type Factor } from "./factor";

const THRESHOLD = 5;
const TYPING_WEIGHT = 0.25;

/** Fewer failures than this, from where the person usually is, are typing mistakes. */
export const FAILURES_FROM_HOME = 10;

export function recentFailures({ login, profile }: Situation): Profile["failures"] {
  return profile.failures.filter(([at]) => at >= login.at - FAILURE_WINDOW_MS);
}

export const multipleFailedAttempts: Factor = {
  name: "multiple_failed_attempts",
  points: 20,
  description: `The account had ${THRESHOLD} or more failures in the 15 minutes before.`,
  evaluate(situation) {
    const failures = recentFailures(situation);
    const count = failures.length;
    if (count < THRESHOLD) return null;
    const fired = {
      summary: `${count}${count >= FAILURES_KEPT - 1 ? " or more" : ""} failures in the 15 minutes before.`,
      evidence: { count, addresses: [...new Set(failures.flatMap(([, address]) => address ?? []))].slice(-5) },
    };
    const { login, ownAddress, newDevice } = situation;
    const typing =
      ownAddress &&
      !newDevice &&
      count < FAILURES_FROM_HOME &&
      failures.every(([, address]) => address === login.address);
    return typing ? discount(fired, TYPING_WEIGHT, "all came from this address, which they have used before") : fired;
  },
};
