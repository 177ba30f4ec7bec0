export interface Series {
  key: string;
  label: string;
  color: string;
}

/** The darkest comes last, because beside outcomes it stands for failure. Grey is kept for "none". */
const PALETTE = [1, 3, 5, 6, 2];

/** Outcomes, severities and the states of events have the same colour in every chart. */
const FIXED = new Map([
  ["true", "series-1"],
  ["false", "series-2"],
  ["", "series-4"],
  ["projected", "series-1"],
  ["unreadable", "series-2"],
  ["unrecognized", "series-3"],
  ["pending", "series-4"],
  ["low", "series-4"],
  ["medium", "warning-solid"],
  ["high", "risk-high"],
  ["critical", "danger-solid"],
]);

export function seriesColor(key: string, index: number): string {
  return `var(--color-${FIXED.get(key) ?? `series-${PALETTE[index % PALETTE.length]}`})`;
}
