import { SPRAY_ACCOUNTS } from "../spray";
import type { Factor } from "./factor";

export const passwordSpray: Factor = {
  name: "password_spray",
  points: 40,
  description: `The address failed on ${SPRAY_ACCOUNTS} or more accounts within an hour, and mostly fails.`,
  evaluate({ login, network, knownAddress, newDevice }) {
    if (!login.spray || network?.type === "trusted") return null;
    // An office on the morning after its passwords expired fails first, and only then succeeds.
    if (knownAddress && !newDevice) return null;
    const { accounts, attempts, successes } = login.spray;
    return {
      summary: `This address failed on ${accounts} accounts within the hour; ${successes} of its last ${attempts} attempts succeeded.`,
      evidence: { accounts, attempts, success_share: Math.round((100 * successes) / attempts) / 100 },
    };
  },
};
