import { geoArea, geoCentroid } from "d3-geo";
import type { Feature, MultiPolygon, Polygon } from "geojson";
import isoCodes from "i18n-iso-countries/codes.json" with { type: "json" };
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import atlas from "world-atlas/countries-110m.json" with { type: "json" };
import { SMALL_COUNTRIES } from "./small-countries";

type Shape = Feature<Polygon | MultiPolygon>;

const topology = atlas as unknown as Topology<{ countries: GeometryCollection }>;
const codeOf = new Map(isoCodes.map(([code, , numeric]) => [numeric, code]));

/** A disputed territory has no code. */
export const SHAPES = (feature(topology, topology.objects.countries).features as Shape[])
  .map((shape) => ({ code: codeOf.get(String(shape.id)), name: String(shape.properties?.name), shape }))
  .filter(({ code }) => code !== "AQ");

/** The middle of a country's largest part, as longitude and latitude. */
export function countryCentre(code: string): [number, number] | undefined {
  const geometry = SHAPES.find((country) => country.code === code)?.shape.geometry;
  if (!geometry) return SMALL_COUNTRIES[code];
  const parts = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
  const [largest] = parts
    .map((coordinates): Polygon => ({ type: "Polygon", coordinates }))
    .sort((a, b) => geoArea(b) - geoArea(a));
  return largest && geoCentroid(largest);
}
