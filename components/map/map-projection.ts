import { type GeoProjection, geoCentroid, geoInterpolate, geoNaturalEarth1 } from "d3-geo";
import type { MultiPoint } from "geojson";
import { SHAPES } from "./countries";

type Position = [longitude: number, latitude: number];

/** Closer than this, the coarse shapes show their corners and no neighbours. */
const MAX_ZOOM = 5;
const MARGIN = 0.16;

/** The whole world, or the part that holds these places, also across the date line. */
export function mapProjection(width: number, height: number, places: Position[]): GeoProjection {
  const world = geoNaturalEarth1().fitSize([width, height], {
    type: "FeatureCollection",
    features: SHAPES.map(({ shape }) => shape),
  });
  const [first, second] = places;
  if (!first) return world;

  // The shortest way between two places bends towards the pole.
  const way = second && places.length === 2 ? [geoInterpolate(first, second)(0.5)] : [];
  const points: MultiPoint = { type: "MultiPoint", coordinates: [...places, ...way] };
  const close = geoNaturalEarth1().rotate([-(geoCentroid(points)[0] || 0), 0]);
  const drawn = (points.coordinates as Position[]).map((point) => close.scale(1).translate([0, 0])(point) ?? [0, 0]);
  const [[left, right], [top, bottom]] = [extent(drawn.map(([x]) => x)), extent(drawn.map(([, y]) => y))];
  const fitting = (1 - 2 * MARGIN) * Math.min(width / (right - left), height / (bottom - top));
  const scale = Math.min(fitting, world.scale() * MAX_ZOOM);
  return close.scale(scale).translate([(width - scale * (left + right)) / 2, (height - scale * (top + bottom)) / 2]);
}

function extent(values: (number | undefined)[]): [number, number] {
  const known = values.map(Number);
  return [Math.min(...known), Math.max(...known)];
}
