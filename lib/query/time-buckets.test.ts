import fc from "fast-check";
import { expect, test } from "vitest";
import { timeBuckets } from "./time-buckets";

function bucketsOf(start: string, end: string, zone: string) {
  const { unit, edges } = timeBuckets({ start: Date.parse(start), end: Date.parse(end) }, zone);
  return { unit, edges: edges.map((edge) => new Date(edge).toISOString().slice(0, 16)) };
}

test("days start at the viewer's midnight on both sides of a clock change", () => {
  const { unit, edges } = bucketsOf("2024-02-15T12:00Z", "2024-04-15T12:00Z", "Europe/Amsterdam");
  expect(unit).toBe("day");
  expect(edges.join()).toContain("2024-03-29T23:00,2024-03-30T23:00,2024-03-31T22:00");
});

test("hours follow a zone that is half an hour off", () => {
  expect(bucketsOf("2024-03-15T10:00Z", "2024-03-18T10:00Z", "Asia/Kolkata").edges[0]).toBe("2024-03-15T09:30");
});

test("weeks start on Monday, and months on the first", () => {
  expect(bucketsOf("2024-03-15", "2025-03-15", "UTC").edges[0]).toBe("2024-03-11T00:00");
  expect(bucketsOf("2020-03-15", "2025-03-15", "UTC").edges.slice(0, 2)).toEqual([
    "2020-03-01T00:00",
    "2020-04-01T00:00",
  ]);
});

test("any span is covered by about 90 ascending buckets at most, none of them outside it", () => {
  const zones = fc.constantFrom("UTC", "America/Santiago", "Australia/Lord_Howe", "Pacific/Apia", "Europe/Amsterdam");
  const starts = fc.oneof(fc.integer({ min: 1.3e12, max: 1.8e12 }), fc.integer({ min: -6e14, max: 6e14 }));
  fc.assert(
    fc.property(starts, fc.integer({ min: 0, max: 150 }), zones, (start, magnitude, zone) => {
      const end = start + Math.round(10 ** (magnitude / 10));
      const { edges } = timeBuckets({ start, end }, zone);
      expect(edges.length).toBeLessThanOrEqual(93);
      expect(edges).toEqual([...new Set(edges)].sort((a, b) => a - b));
      expect(edges.filter((edge) => edge <= start)).toHaveLength(1);
      expect(edges.filter((edge) => edge >= end)).toHaveLength(1);
    }),
    { seed: 4, numRuns: 500 },
  );
});
