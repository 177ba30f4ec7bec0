"use client";
import type { ReactNode } from "react";
import { formatTime, type Precision, zoneLabel } from "./format-time";
import { useTimeZone } from "./preferences";

interface TimeProps {
  value: Date | string;
  precision?: Precision;
  /** For a column whose heading already names the zone. */
  hideZone?: boolean;
}

export function Time({ value, precision, hideZone }: TimeProps): ReactNode {
  const zone = useTimeZone();
  const time = new Date(value);
  if (Number.isNaN(time.getTime())) return String(value);
  return (
    <time dateTime={time.toISOString()} title={time.toISOString()} className="whitespace-nowrap tabular-nums">
      {formatTime(time, zone, precision)}
      {!hideZone && precision !== "day" && <span className="text-muted"> {zoneLabel(zone, time)}</span>}
    </time>
  );
}
