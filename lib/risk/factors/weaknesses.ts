import type { Attempt } from "../attempt";
import type { Situation, Weakness } from "../situation";
import { discount, type Factor, type Fired } from "./factor";

/** The types of finding that these factors read. */
export const WEAKNESS_TYPES = ["stolen_credentials", "leaked_password", "weak_password", "mfa_not_registered"];

const OWN_ADDRESS_WEIGHT = 0.2;
const OWN_NETWORK_WEIGHT = 0.4;

/** A weakness is there at each of the owner's logins too, and would otherwise bury the one that is not theirs. */
function unlessFamiliar(evaluate: Factor["evaluate"]): Factor["evaluate"] {
  return (situation) => {
    const { login, learning, newDevice, newNetwork, ownAddress } = situation;
    const fired = evaluate(situation);
    if (!fired || learning || newDevice || newNetwork) return fired;
    if (ownAddress)
      return discount(fired, OWN_ADDRESS_WEIGHT, "nothing is new, and they have used this address before");
    return login.asn === null ? fired : discount(fired, OWN_NETWORK_WEIGHT, "neither device nor network is new");
  };
}

function openFinding(
  { login, weaknesses }: Situation,
  type: string,
  summary: string,
  applies: (weakness: Weakness, login: Attempt) => boolean,
): Fired | null {
  const open = weaknesses.find(
    (weakness) =>
      weakness.type === type && weakness.from <= login.at && login.at < weakness.until && applies(weakness, login),
  );
  return open ? { summary, evidence: { finding_id: open.findingId, app: open.app } } : null;
}

function sameAccount({ accountId, app }: Weakness, login: Attempt): boolean {
  return accountId === null || accountId === login.accountId || (app !== null && app === login.app);
}

/** What the login says of its own password is newer than any finding. */
function passwordFact(situation: Situation, stated: boolean | null, type: string, fact: string): Fired | null {
  if (stated !== null) return stated ? { summary: `The password that was used ${fact}.` } : null;
  if ((situation.login.authMethod ?? "password") !== "password") return null;
  return openFinding(situation, type, `An open finding says that the password ${fact}.`, sameAccount);
}

export const stolenCredentials: Factor = {
  name: "stolen_credentials",
  points: 25,
  description: "An open finding says that the person's credentials were stolen.",
  // Malware takes every password on a device, so this holds for all of their accounts.
  evaluate: unlessFamiliar((situation) =>
    openFinding(
      situation,
      "stolen_credentials",
      "An open finding says that their credentials were stolen.",
      () => true,
    ),
  ),
};

export const leakedPassword: Factor = {
  name: "leaked_password",
  points: 10,
  description: "The login or an open finding says that the password is in a known breach.",
  evaluate: unlessFamiliar((situation) =>
    passwordFact(situation, situation.login.leakedPassword, "leaked_password", "is in a known breach"),
  ),
};

export const weakPassword: Factor = {
  name: "weak_password",
  points: 5,
  description: "The login or an open finding says that the password is easy to guess.",
  evaluate: unlessFamiliar((situation) =>
    passwordFact(situation, situation.login.weakPassword, "weak_password", "is easy to guess"),
  ),
};

export const noMfa: Factor = {
  name: "no_mfa",
  points: 5,
  description: "An open finding says that the account has no MFA.",
  evaluate: unlessFamiliar((situation) =>
    openFinding(situation, "mfa_not_registered", "An open finding says that the account has no MFA.", sameAccount),
  ),
};
