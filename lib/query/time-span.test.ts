import { expect, test } from "vitest";
import { parseTimeSpan } from "./time-span";

const NOW = Date.parse("2024-03-15T12:00:00Z");

test.each([
  ["2024-02-29", "2024-02-29T00:00:00Z", 86_400_000],
  ["2024-03-15T10:30", "2024-03-15T10:30:00Z", 60_000],
  ["2024-03-15 10:30:05", "2024-03-15T10:30:05Z", 1_000],
  ["2024-03-15T10:30:05.5Z", "2024-03-15T10:30:05.500Z", 1],
  ["2024-03-15T23:59:59.999999+00:00", "2024-03-15T23:59:59.999Z", 1],
  ["2024-03-15T11:00:00 01:00", "2024-03-15T10:00:00Z", 1_000],
  ["2024-03-15T05:00-0530", "2024-03-15T10:30:00Z", 60_000],
  ["now", "2024-03-15T12:00:00Z", 1],
  ["now-24h", "2024-03-14T12:00:00Z", 1],
  ["now 1w", "2024-03-22T12:00:00Z", 1],
])("%s starts at %s and lasts %i ms", (text, start, length) => {
  expect(parseTimeSpan(text, NOW)).toEqual({ start: Date.parse(start), end: Date.parse(start) + length });
});

test.each([
  "2023-02-29",
  "0000-01-01",
  "2024-03",
  "2024-03-15T24:00",
  "2024-03-15T10:00+24:00",
  "1710496800",
  "now-7",
  "now-1e9d",
])("%s is not a time", (text) => expect(parseTimeSpan(text)).toBeNull());
