import { CHANGE } from "./assumptions";
import { type City, COUNTRIES, type Country, type Provider } from "./countries";
import type { Dice } from "./dice";

/** An address, with the owner and the place that a lookup would give it. */
export interface Connection {
  ip: string;
  asn: number;
  city: City;
}

const SHARED_EXITS = 200;

/** Hands out addresses. They are only names: nothing looks them up. */
export class Internet {
  private handedOut = 0;
  private readonly shared = new Map<string, Connection>();

  constructor(private readonly dice: Dice) {}

  /** An address that nobody has had before. */
  unused(asn: number, city: City): Connection {
    const number = ++this.handedOut;
    return { ip: `11.${number >> 16}.${(number >> 8) & 255}.${number & 255}`, asn, city };
  }

  /** A home, an office, a hotel or a café. */
  fixedLine(country: Country, city: City, asn = this.dice.byShare(country.isps).asn): Connection {
    return this.unused(asn, this.dice.chance(CHANGE.misplaced) ? this.dice.byShare(country.cities) : city);
  }

  /** One of the addresses that a carrier, a VPN or a proxy shares among its users, in any city of the country. */
  exit(asn: number, country: Country): Connection {
    const key = `${asn} ${country.code} ${this.dice.integer(1, SHARED_EXITS)}`;
    const exit = this.shared.get(key) ?? this.unused(asn, this.dice.byShare(country.cities));
    this.shared.set(key, exit);
    return exit;
  }

  exitAnywhere(owners: Provider[]): Connection {
    return this.exit(this.dice.byShare(owners).asn, this.dice.pick(COUNTRIES));
  }
}
