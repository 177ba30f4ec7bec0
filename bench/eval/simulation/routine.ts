import { CHANGE, DAYS, ROUTINE, TRAVEL } from "./assumptions";
import type { Connection, Internet } from "./connections";
import { COUNTRIES, IN_FLIGHT, SECURITY_PROXY } from "./countries";
import { COMPUTERS, type Device, newDevice } from "./devices";
import type { Dice } from "./dice";
import { localTime, type Person } from "./people";
import { planTrips, type Trip } from "./trips";

export interface Visit {
  personId: string;
  at: number;
  success: boolean;
  connection: Connection;
  userAgent: string;
}

const RETRY_MS = 15_000;

/** One person's own logins and typing mistakes. */
export class Routine {
  private readonly trips: (Trip & { hotel: Connection })[];
  private readonly haunts: Connection[] = [];
  private home: Connection;

  constructor(
    private readonly dice: Dice,
    private readonly internet: Internet,
    private readonly person: Person,
  ) {
    this.home = internet.fixedLine(person.country, person.city);
    this.trips = planTrips(dice, person).map((trip) => ({
      ...trip,
      hotel: internet.fixedLine(trip.country, trip.city),
    }));
  }

  visits(): Visit[] {
    const visits: Visit[] = [];
    for (let day = this.person.firstDay; day < DAYS; day++) {
      this.renewHome();
      visits.push(...this.visitsOn(day));
    }
    return visits;
  }

  private renewHome(): void {
    const { country, city, leaseDays } = this.person;
    if (this.dice.chance(1 / CHANGE.ispLifeDays)) this.home = this.internet.fixedLine(country, city);
    else if (this.dice.chance(1 / leaseDays)) this.home = this.internet.fixedLine(country, city, this.home.asn);
  }

  private visitsOn(day: number): Visit[] {
    const { dice, person } = this;
    const workday = day % 7 < 5;
    const count = dice.poisson(person.loginsPerWorkday * (workday ? 1 : ROUTINE.weekendActivity));
    if (count === 0) return [];
    const daytime = this.daytimePlace(workday);
    // A roaming phone still exits at home.
    const carrier = this.internet.exit(person.carrier, person.country);
    const city = this.tripAt(localTime(person.city, day, 12))?.city ?? person.city;

    return Array.from({ length: count }).flatMap(() => {
      const hour = dice.chance(ROUTINE.atAnyHour) ? dice.between(0, 24) : dice.normal(person.midday, 3);
      const at = localTime(city, day, hour);
      const device = this.device();
      const connection = this.connection(at, device, hour >= 8 && hour < 18 ? daytime : this.home, carrier);
      if (!connection) return [];
      const visit = { personId: person.id, connection, userAgent: device(day) };
      return Array.from({ length: 1 + this.mistakes() }, (_, back) => ({
        ...visit,
        at: at - back * RETRY_MS,
        success: back === 0,
      }));
    });
  }

  private daytimePlace(workday: boolean): Connection {
    const { dice, person, haunts } = this;
    if (dice.chance(ROUTINE.daysElsewhere)) {
      if (haunts.length > 0 && !dice.chance(ROUTINE.somewhereNew)) return dice.pick(haunts);
      const haunt = this.internet.fixedLine(person.country, person.city);
      haunts.push(haunt);
      return haunt;
    }
    return workday && person.office && dice.chance(person.officeShare) ? person.office : this.home;
  }

  private tripAt(at: number): (Trip & { hotel: Connection }) | undefined {
    return this.trips.find(({ out, back }) => out.leaves <= at && at < back.arrives);
  }

  private device(): Device {
    const { dice, person } = this;
    if (dice.chance(person.phoneShare)) return person.phone;
    if (dice.chance(ROUTINE.onBorrowedComputer)) return newDevice(dice, COMPUTERS);
    return person.secondComputer && dice.chance(ROUTINE.onSecondComputer) ? person.secondComputer : person.computer;
  }

  /** Null while they are in the air and offline. */
  private connection(at: number, device: Device, wifi: Connection, carrier: Connection): Connection | null {
    const { dice, person, internet } = this;
    const trip = this.tripAt(at);
    if (trip && (at < trip.out.arrives || at >= trip.back.leaves))
      return dice.chance(TRAVEL.inFlightLogin) ? internet.exitAnywhere(IN_FLIGHT) : null;

    const country = trip?.country ?? person.country;
    const line = trip?.hotel ?? wifi;
    if (device === person.computer && person.behindSecurityProxy) return internet.exit(SECURITY_PROXY, country);
    if (device === person.phone && person.relay) return internet.exit(person.relay, country);
    if (person.vpn && line !== person.office && dice.chance(ROUTINE.onVpn))
      return internet.exit(person.vpn, dice.chance(0.5) ? country : dice.pick(COUNTRIES));
    if (device === person.phone) return dice.chance(ROUTINE.onCarrier) ? carrier : line;
    return trip && dice.chance(ROUTINE.tetheredOnTrip) ? carrier : line;
  }

  private mistakes(): number {
    if (this.dice.chance(ROUTINE.forgotten)) return this.dice.integer(4, 8);
    return this.dice.chance(ROUTINE.mistyped) ? this.dice.integer(1, 2) : 0;
  }
}
