import { ATTACK } from "./assumptions";
import { type Attacker, takeoversOf } from "./attackers";
import { Internet } from "./connections";
import { Dice } from "./dice";
import { type OtherEvent, otherEventsOf } from "./other-events";
import { makePeople } from "./people";
import { Routine, type Visit } from "./routine";

export type SimulatedLogin = Visit & { attacker?: Attacker };

export interface Simulation {
  /** Everyone's, oldest first. A takeover is scored and then left out of history, so no attacker meets another. */
  logins: SimulatedLogin[];
  /** By person. */
  otherEvents: Map<string, OtherEvent[]>;
}

export function simulate(seed: number, people: number): Simulation {
  const dice = new Dice(seed);
  const internet = new Internet(dice);
  const simulation: Simulation = { logins: [], otherEvents: new Map() };
  for (const person of makePeople(dice, internet, people)) {
    const takeovers = dice.chance(ATTACK.victims) ? takeoversOf(dice, internet, person) : [];
    simulation.logins.push(...new Routine(dice, internet, person).visits(), ...takeovers);
    simulation.otherEvents.set(person.id, otherEventsOf(dice, person, takeovers[0]?.at));
  }
  simulation.logins.sort((a, b) => a.at - b.at || Number(a.success) - Number(b.success));
  return simulation;
}
