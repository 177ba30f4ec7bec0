import { readFileSync } from "node:fs";
import { type CityResponse, Reader } from "mmdb-lib";
import { readPlace } from "@/lib/sources/place";
import type { Place } from "@/lib/sources/records";
import { unreadablePlaceFile } from "./place-data";

/** MaxMind's and DB-IP's own files nest their records. The bundled ones are flat. */
type PlaceRecord = CityResponse & { country_code?: string; state1?: string; latitude?: number; longitude?: number };

/** A location database in MaxMind's binary format, held in memory. */
export class PlaceFile {
  private readonly reader: Reader<PlaceRecord>;

  constructor(path: string) {
    try {
      this.reader = new Reader(readFileSync(path));
    } catch (error) {
      throw unreadablePlaceFile(path, error);
    }
  }

  find(address: string): Place | null {
    // An IPv4 file would answer from the first 32 bits, with a wrong city and no error.
    if (address.includes(":") && this.reader.metadata.ipVersion === 4) return null;
    const record = this.reader.get(address);
    if (record === null) return null;
    return readPlace({
      country: record.country_code ?? record.country?.iso_code,
      region: record.state1 ?? record.subdivisions?.[0]?.names?.en,
      city: withoutDistrict(typeof record.city === "string" ? record.city : record.city?.names?.en),
      latitude: rounded(record.latitude ?? record.location?.latitude),
      longitude: rounded(record.longitude ?? record.location?.longitude),
    });
  }
}

/** DB-IP writes "Amsterdam (Amsterdam-Centrum)", which a filter on the city would miss. */
function withoutDistrict(city: string | undefined): string | undefined {
  return city?.replace(/ \(.*\)$/, "");
}

/** The files hold 32-bit floats, whose further digits are noise. */
function rounded(degrees: number | undefined): number | undefined {
  return degrees && Math.round(degrees * 1e4) / 1e4;
}
