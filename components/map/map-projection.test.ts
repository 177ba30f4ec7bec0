import { expect, test } from "vitest";
import { countryCentre } from "./countries";
import { mapProjection } from "./map-projection";

test.each<[string, [number, number][]]>([
  ["one place", [[5, 52]]],
  [
    "the same place twice",
    [
      [5, 52],
      [5, 52],
    ],
  ],
  [
    "both sides of the date line",
    [
      [140, 36],
      [-122, 38],
    ],
  ],
  [
    "opposite ends of the earth",
    [
      [-4, 40],
      [176, -40],
    ],
  ],
  [
    "many continents",
    [
      [5, 52],
      [-74, 41],
      [104, 1],
      [151, -34],
    ],
  ],
])("the map holds %s", (_name, places) => {
  const projection = mapProjection(400, 200, places);
  for (const place of places) {
    const [x = Number.NaN, y = Number.NaN] = projection(place) ?? [];
    expect(Math.abs(x - 200)).toBeLessThan(190);
    expect(Math.abs(y - 100)).toBeLessThan(90);
  }
});

test("a country's dot is on its mainland, also where the shapes lack it", () => {
  expect(countryCentre("FR")?.map(Math.round)).toEqual([2, 47]);
  expect(["SG", "HK", "MT"].map(countryCentre)).toEqual([
    [104, 1],
    [114, 22],
    [14, 36],
  ]);
});
