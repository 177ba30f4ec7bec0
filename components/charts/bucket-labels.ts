import { formatTime, wallClock } from "@/components/ui/format-time";
import type { Histogram } from "@/lib/query/wire";

type Unit = Histogram["unit"];

const FEWEST_BARS = 10;

/** Whether it spans only a few seconds, as a single row does. That has no shape to chart. */
export function isMoment(histogram: Histogram | undefined): boolean {
  return histogram?.unit === "second" && histogram.buckets.length < FEWEST_BARS;
}

/** The starts that an axis may label. Over several days, only their midnights. */
export function tickStarts({ buckets }: Histogram, zone: string): string[] {
  const starts = buckets.map(({ start }) => start);
  const midnights = starts.filter((start) => wallClock(new Date(start), zone).endsWith("00:00:00"));
  return midnights.length >= 3 ? midnights : starts;
}

/** As short as an axis needs. Midnight shows as its date. */
export function tickLabel(start: string, unit: Unit, zone: string): string {
  const time = new Date(start);
  const [date = "", clock = ""] = wallClock(time, zone).split("T");
  const day = formatTime(time, zone, "day", time);
  if (unit === "year") return date.slice(0, 4);
  if (unit === "month") return `${day.slice(0, 3)} ${date.slice(0, 4)}`;
  if (unit === "day" || unit === "week" || clock === "00:00:00") return day;
  if (unit === "hour") return `${day}, ${clock.slice(0, 5)}`;
  return unit === "second" ? clock : clock.slice(0, 5);
}

/** What one bar covers: "day", "3 hours". */
export function stepLabel({ unit, step }: Histogram): string {
  return step > 1 ? `${step} ${unit}s` : unit;
}

export function spanLabel(start: string, end: string, unit: Unit, zone: string): string {
  if (unit === "second" || unit === "minute" || unit === "hour") {
    const precision = unit === "second" ? "second" : "minute";
    return `${formatTime(new Date(start), zone, precision)} – ${formatTime(new Date(end), zone, precision)}`;
  }
  const first = formatTime(new Date(start), zone, "day");
  const last = formatTime(new Date(Date.parse(end) - 1), zone, "day");
  return first === last ? first : `${first} – ${last}`;
}
