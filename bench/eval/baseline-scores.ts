import Bowser from "bowser";
import { type Features, Freeman } from "./freeman";
import type { SimulatedLogin } from "./simulation/simulate";

/** A score for each login. Null for a failure, and until the person's first success is behind them. */
export function baselineScores(logins: SimulatedLogin[]): (number | null)[] {
  const freeman = new Freeman();
  const agents = new Map([...new Set(logins.map(({ userAgent }) => userAgent))].map((full) => [full, agentOf(full)]));
  return logins.map(({ personId, success, attacker, userAgent, connection: { ip, asn, city } }) => {
    if (!success) return null;
    const features: Features = {
      network: [ip, String(asn), city.countryCode],
      agent: agents.get(userAgent) as Features["agent"],
    };
    const score = freeman.score(personId, features);
    if (!attacker) freeman.learn(personId, features);
    return score;
  });
}

/** The product's reader drops versions, which the baseline needs. */
function agentOf(full: string): Features["agent"] {
  const { browser, os, platform } = Bowser.parse(full);
  return [full, `${browser.name} ${browser.version}`, `${os.name} ${os.version}`, platform.type ?? "other"];
}
