import { ATTACK, DAYS, WARM_UP_DAYS } from "./assumptions";
import type { Connection, Internet } from "./connections";
import { COUNTRIES, HOSTS, TOR_HOSTS, VPNS } from "./countries";
import { COMPUTERS, newDevice, SCRIPTS } from "./devices";
import type { Dice } from "./dice";
import { localTime, type Person } from "./people";
import type { Visit } from "./routine";

export const ATTACKERS = ["naive", "in the victim's country", "also copying the browser"] as const;
export type Attacker = (typeof ATTACKERS)[number];

type Takeover = Visit & { attacker: Attacker };

/** One moment in the victim's life, as each attacker would use it. All know the password, and get in first time. */
export function takeoversOf(dice: Dice, internet: Internet, victim: Person): Takeover[] {
  const day = dice.integer(Math.max(WARM_UP_DAYS, victim.firstDay) + 1, DAYS - 1);
  const hour = dice.chance(ATTACK.inVictimsDaytime) ? dice.between(8, 20) : dice.between(0, 24);
  const visit = { personId: victim.id, at: localTime(victim.city, day, hour), success: true };
  const anyBrowser = (): string => newDevice(dice, COMPUTERS)(day);
  const inCountry = (): Connection => internet.fixedLine(victim.country, dice.byShare(victim.country.cities));
  return [
    {
      ...visit,
      attacker: "naive",
      connection: naiveConnection(dice, internet),
      userAgent: dice.chance(ATTACK.naiveScript) ? dice.pick(SCRIPTS) : anyBrowser(),
    },
    { ...visit, attacker: "in the victim's country", connection: inCountry(), userAgent: anyBrowser() },
    { ...visit, attacker: "also copying the browser", connection: inCountry(), userAgent: victim.computer(day) },
  ];
}

function naiveConnection(dice: Dice, internet: Internet): Connection {
  const { origin } = dice.byShare(ATTACK.naiveOrigins);
  if (origin !== "home") return internet.exitAnywhere({ hosting: HOSTS, vpn: VPNS, tor: TOR_HOSTS }[origin]);
  const country = dice.pick(COUNTRIES);
  return internet.fixedLine(country, dice.byShare(country.cities));
}
