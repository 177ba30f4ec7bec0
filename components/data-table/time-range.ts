import { formatTime } from "@/components/ui/format-time";
import type { Condition } from "@/lib/query/filter-params";
import { parseTimeSpan } from "@/lib/query/time-span";

/** In the filter language. `to` is exclusive. */
export interface TimeRange {
  from?: string;
  to?: string;
}

export const PRESETS = ["now-15m", "now-1h", "now-24h", "now-7d", "now-30d", "now-90d"];

const UNITS: Record<string, string> = { s: "second", m: "minute", h: "hour", d: "day", w: "week" };

/** The conditions that the time range control shows. Any other on the same field is a chip. */
export function isRangeBound({ field, operator, values }: Condition, timeField: string | null): boolean {
  const readable = values.length === 1 && parseTimeSpan(values[0] ?? "") !== null;
  return field === timeField && (operator === "gte" || operator === "lt") && readable;
}

export function readRange(conditions: Condition[], timeField: string | null): TimeRange {
  const bounds = conditions.filter((condition) => isRangeBound(condition, timeField));
  const bound = (operator: string): string | undefined => bounds.find((one) => one.operator === operator)?.values[0];
  return { from: bound("gte"), to: bound("lt") };
}

/** Replaces every condition on the time field. */
export function withRange(conditions: Condition[], field: string, { from, to }: TimeRange): Condition[] {
  const rest = conditions.filter((condition) => condition.field !== field);
  if (from) rest.push({ field, operator: "gte", values: [from] });
  if (to) rest.push({ field, operator: "lt", values: [to] });
  return rest;
}

export function rangeText({ from, to }: TimeRange, zone: string): string {
  if (from && to) return `${timeText(from, zone)} – ${timeText(to, zone)}`;
  if (to) return `Before ${timeText(to, zone)}`;
  if (!from) return "All time";
  const length = lengthAgo(from);
  return length ? `Last ${length.replace(/^1 /, "")}` : `Since ${timeText(from, zone)}`;
}

/** A filter's time, in words. */
export function timeText(value: string, zone: string): string {
  const length = lengthAgo(value);
  if (length) return `${length} ago`;
  const span = value.startsWith("now") ? null : parseTimeSpan(value);
  if (!span) return value;
  if (!value.includes(":")) return `${formatTime(new Date(span.start), "UTC", "day")} (UTC)`;
  return formatTime(new Date(span.start), zone, span.start % 60_000 === 0 ? "minute" : "second");
}

function lengthAgo(value: string): string | null {
  const [, amount, unit = ""] = /^now-(\d+)([smhdw])$/.exec(value) ?? [];
  return amount ? `${amount} ${UNITS[unit]}${amount === "1" ? "" : "s"}` : null;
}
