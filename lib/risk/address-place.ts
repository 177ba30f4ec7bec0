import type { Attempt } from "./attempt";
import { distanceKm } from "./distance";
import { type AddressPlace, type Profile, recall, UNSTEADY } from "./profile";

/** Two senders' location databases often differ by less. That must not cost the person their home as a start of travel. */
const STEADY_KM = 250;

/** What to remember of where the login's address is. */
export function addressPlace({ address, countryCode, latitude, longitude }: Attempt, profile: Profile): AddressPlace {
  const before = recall(profile.addresses, address)?.[1];
  if (before === UNSTEADY) return before;
  const [firstCountry, firstPoint] = before ?? [null, null];
  if (firstCountry !== null && countryCode !== null && firstCountry !== countryCode) return UNSTEADY;

  const country = firstCountry ?? countryCode;
  if (latitude === null || longitude === null) return [country, firstPoint];
  if (firstPoint === null) return [country, [tenths(latitude), tenths(longitude)]];
  const km = distanceKm({ latitude: firstPoint[0], longitude: firstPoint[1] }, { latitude, longitude });
  return km > STEADY_KM ? UNSTEADY : [country, firstPoint];
}

function tenths(degrees: number): number {
  return Math.round(degrees * 10) / 10;
}
