import { expect, test } from "vitest";
import { formatTime, fromWallClock, zoneLabel } from "./format-time";

const now = new Date("2026-06-01T00:00:00Z");

test("a time shows in the zone, with the year only when it is another one", () => {
  expect(formatTime(new Date("2025-12-31T23:30:09Z"), "Europe/Amsterdam", "second", now)).toBe("Jan 1, 00:30:09");
  expect(formatTime(new Date("2025-12-31T23:30:09Z"), "UTC", "minute", now)).toBe("Dec 31, 2025, 23:30");
});

test.each([
  ["UTC", "UTC"],
  ["Europe/Amsterdam", "UTC+2"],
  ["Asia/Kathmandu", "UTC+5:45"],
  ["America/St_Johns", "UTC−2:30"],
])("%s is called %s in June", (zone, label) => {
  expect(zoneLabel(zone, now)).toBe(label);
});

test("a wall clock is read on the right side of the change to summer time", () => {
  expect(fromWallClock("2026-03-29T01:30", "Europe/Amsterdam").toISOString()).toBe("2026-03-29T00:30:00.000Z");
  expect(fromWallClock("2026-03-29T03:30", "Europe/Amsterdam").toISOString()).toBe("2026-03-29T01:30:00.000Z");
});
