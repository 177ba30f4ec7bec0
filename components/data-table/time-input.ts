/** Between a filter's time and a `datetime-local` input in the viewer's zone. Both are to the minute. */
import { fromWallClock, wallClock } from "@/components/ui/format-time";
import { parseTimeSpan } from "@/lib/query/time-span";

export function toTimeInput(value: string | undefined, zone: string): string {
  const span = parseTimeSpan(value ?? "");
  return span ? wallClock(new Date(span.start), zone).slice(0, -3) : "";
}

export function fromTimeInput(entered: string, zone: string): string {
  // The input allows years of up to six digits, which the API then refuses by name.
  if (!/^\d{4}-/.test(entered)) return entered;
  return `${fromWallClock(entered, zone).toISOString().slice(0, -8)}Z`;
}
