import { expect, test } from "vitest";
import { tickStarts } from "./bucket-labels";
import { inWholeDays } from "./in-whole-days";

// From noon in Tokyo.
const at = (halves: number) => new Date(Date.UTC(2025, 2, 1, 3 + 12 * halves)).toISOString();
const buckets = [1, 2, 3, 4, 5, 6].map((n) => ({ start: at(n - 1), end: at(n), counts: { opened: n } }));
const histogram = { unit: "hour" as const, step: 12, series: ["opened"], buckets, total: 21 };

test("half days join into the viewer's days", () => {
  expect(inWholeDays(histogram, "Asia/Tokyo").buckets).toEqual([
    { start: at(0), end: at(1), counts: { opened: 1 } },
    { start: at(1), end: at(3), counts: { opened: 5 } },
    { start: at(3), end: at(5), counts: { opened: 9 } },
    { start: at(5), end: at(6), counts: { opened: 6 } },
  ]);
});

test("an axis over several days labels only the viewer's midnights", () => {
  expect(tickStarts(histogram, "Asia/Tokyo")).toEqual([at(1), at(3), at(5)]);
});
