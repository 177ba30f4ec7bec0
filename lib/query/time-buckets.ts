/** Divides a span of time into the bars of a histogram, on the round times of a zone's clocks. */
import { tzOffset } from "@date-fns/tz";
import { type TimeSpan, UNIT_MS } from "./time-span";
import type { Histogram } from "./wire";

type Unit = Histogram["unit"];

export interface Buckets {
  unit: Unit;
  step: number;
  /** One more than there are buckets, ascending. */
  edges: number[];
}

const MOST_BUCKETS = 90;
const MONTH_MS = 30.44 * UNIT_MS.d;
const MONDAY = 4 * UNIT_MS.d;

const UNITS: [Unit, length: number, multiples: number[]][] = [
  ["second", UNIT_MS.s, [1, 5, 15, 30]],
  ["minute", UNIT_MS.m, [1, 5, 15, 30]],
  ["hour", UNIT_MS.h, [1, 3, 6, 12]],
  ["day", UNIT_MS.d, [1]],
  ["week", UNIT_MS.w, [1]],
  ["month", MONTH_MS, [1, 3]],
  ["year", 12 * MONTH_MS, [1, 10, 100]],
];
export const TIME_UNITS = UNITS.map(([unit]) => unit);

const STEPS = UNITS.flatMap(([unit, length, multiples]) =>
  multiples.map((step) => ({ unit, step, length: length * step })),
);
const LONGEST_STEP = { unit: "year", step: 1_000, length: 12_000 * MONTH_MS } as const;

export function timeBuckets({ start, end }: TimeSpan, zone: string): Buckets {
  const { unit, step, length } =
    STEPS.find((size) => (end - start) / size.length <= MOST_BUCKETS + 0.5) ?? LONGEST_STEP;
  const offset = offsetAt(start, zone);
  const clockTime =
    unit === "month" || unit === "year" ? everyMonths(start + offset, length) : every(start + offset, length);
  // Short buckets keep their length when the clocks change; longer ones keep their time of day.
  const edge = (index: number): number =>
    length <= UNIT_MS.h ? clockTime(index) - offset : instantOf(clockTime(index), zone);

  const edges = [Math.min(edge(0), start)];
  for (let index = 1, last = start; last < end; index++) {
    const next = edge(index);
    if (next > last) edges.push(next);
    last = Math.max(last, next);
  }
  return { unit, step, edges };
}

function every(from: number, length: number): (index: number) => number {
  return (index) => (Math.floor((from - MONDAY) / length) + index) * length + MONDAY;
}

function everyMonths(from: number, length: number): (index: number) => number {
  const months = Math.round(length / MONTH_MS);
  const date = new Date(from);
  const first = Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / months);
  return (index) => new Date(0).setUTCFullYear(0, (first + index) * months, 1);
}

/** When the zone's clocks first show this time, or first pass it. */
function instantOf(clockTime: number, zone: string): number {
  const before = clockTime - offsetAt(clockTime - UNIT_MS.d, zone);
  const after = clockTime - offsetAt(clockTime + UNIT_MS.d, zone);
  return [before, after].find((time) => time + offsetAt(time, zone) === clockTime) ?? before;
}

function offsetAt(time: number, zone: string): number {
  return Math.round(tzOffset(zone, new Date(time)) * UNIT_MS.m);
}
