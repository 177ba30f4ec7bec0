/** Times are assembled from numbers, because Node and browsers word and space their own formats differently. */
import { tzOffset } from "@date-fns/tz/tzOffset";

export type Precision = "day" | "minute" | "second";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

function offsetMinutes(time: Date, zone: string): number {
  return Math.trunc(tzOffset(zone, time));
}

/** What a clock in the zone shows, as `2026-03-01T14:05:09`. */
export function wallClock(time: Date, zone: string): string {
  return new Date(time.getTime() + offsetMinutes(time, zone) * 60_000).toISOString().slice(0, -5);
}

/** The moment at which a clock in the zone shows `wall`. */
export function fromWallClock(wall: string, zone: string): Date {
  const asUtc = new Date(`${wall}Z`);
  const shifted = (near: Date): Date => new Date(asUtc.getTime() - offsetMinutes(near, zone) * 60_000);
  // The first guess may fall on the other side of a change to or from summer time.
  return shifted(shifted(asUtc));
}

/** "UTC", "UTC+2", "UTC−3:30". */
export function zoneLabel(zone: string, at = new Date()): string {
  const offset = offsetMinutes(at, zone);
  if (offset === 0) return "UTC";
  const minutes = Math.abs(offset) % 60;
  return `UTC${offset < 0 ? "−" : "+"}${Math.floor(Math.abs(offset) / 60)}${minutes ? `:${minutes}` : ""}`;
}

/** "Mar 1, 14:05:09", with the year unless it is this one. */
export function formatTime(time: Date, zone: string, precision: Precision = "second", now = new Date()): string {
  const [date = "", clock = ""] = wallClock(time, zone).split("T");
  const year = date.slice(0, -6);
  const monthAndDay = `${MONTHS[Number(date.slice(-5, -3)) - 1]} ${Number(date.slice(-2))}`;
  const day = wallClock(now, zone).startsWith(year) ? monthAndDay : `${monthAndDay}, ${year}`;
  return precision === "day" ? day : `${day}, ${precision === "minute" ? clock.slice(0, 5) : clock}`;
}
