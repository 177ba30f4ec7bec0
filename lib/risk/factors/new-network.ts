import { networkLabel } from "../attempt";
import { usual } from "../profile";
import { discountRefresh, type Factor } from "./factor";

export const newNetwork: Factor = {
  name: "new_network",
  points: 15,
  description: "The network's owner is new to the person.",
  evaluate(situation) {
    const { login, profile, learning, newNetwork } = situation;
    if (learning || !newNetwork || profile.networks.length === 0) return null;
    return discountRefresh(situation, {
      summary: `The network of ${networkLabel(login)} is new to them.`,
      evidence: { usual_networks: usual(profile.networks) },
    });
  },
};
