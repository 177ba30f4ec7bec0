import { recall, usual } from "../profile";
import { discountRefresh, type Factor } from "./factor";

export const unusualLocation: Factor = {
  name: "unusual_location",
  points: 14,
  description: "The country is new to the person. It counts half where colleagues log in from.",
  evaluate(situation) {
    const { login, profile, learning, placing, colleaguesUseCountry } = situation;
    if (learning || placing === "none" || login.countryCode === null || profile.countries.length === 0) return null;
    if (recall(profile.countries, login.countryCode)) return null;
    return discountRefresh(situation, {
      summary: `${login.country} is new to them${colleaguesUseCountry ? ", though colleagues log in from there" : ""}.`,
      evidence: { usual_countries: usual(profile.countries) },
      weight: colleaguesUseCountry ? 0.5 : 1,
    });
  },
};
