import { networkLabel } from "../attempt";
import { distanceKm } from "../distance";
import { SETTLED_SUCCESSES, usual } from "../profile";
import type { Situation } from "../situation";
import { discount, discountRefresh, type Factor } from "./factor";

const NEARBY_KM = 100;
const NEARBY_WEIGHT = 0.6;
const UNSETTLED_WEIGHT = 0.8;

export const newNetwork: Factor = {
  name: "new_network",
  points: 15,
  description:
    "The network's owner is new to the person. On a known device it counts less near their last login, and while they keep changing networks.",
  evaluate(situation) {
    const { login, profile, learning, newNetwork, newDevice } = situation;
    if (learning || !newNetwork || profile.networks.length === 0) return null;
    let fired = discountRefresh(situation, {
      summary: `The network of ${networkLabel(login)} is new to them.`,
      evidence: { usual_networks: usual(profile.networks) },
    });
    if (newDevice) return fired;
    if (isNearby(situation))
      fired = discount(fired, NEARBY_WEIGHT, `it is within ${NEARBY_KM} km of where they last were`);
    if (profile.sinceNewNetwork < SETTLED_SUCCESSES)
      fired = discount(
        fired,
        UNSETTLED_WEIGHT,
        `another network was new within their last ${SETTLED_SUCCESSES} logins`,
      );
    return fired;
  },
};

function isNearby({ login: { latitude, longitude }, profile: { firmPlace }, placing }: Situation): boolean {
  if (placing !== "firm" || !firmPlace || latitude === null || longitude === null) return false;
  return distanceKm(firmPlace, { latitude, longitude }) <= NEARBY_KM;
}
