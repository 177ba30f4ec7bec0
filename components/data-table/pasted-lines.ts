import type { ClipboardEvent } from "react";

/** Takes over a paste of several lines, which some browsers join with nothing between them. Null for any other. */
export function takePastedLines(event: ClipboardEvent): string[] | null {
  const lines = event.clipboardData
    .getData("text")
    .trim()
    .split(/\s*[\r\n]\s*/);
  if (lines.length < 2) return null;
  event.preventDefault();
  return lines;
}
