export interface Series {
  key: string;
  label: string;
  color: string;
}

const PALETTE_SIZE = 6;

/** Outcomes and severities have the same colour in every chart. */
const FIXED = new Map([
  ["true", "series-1"],
  ["false", "series-2"],
  ["low", "series-4"],
  ["medium", "warning-solid"],
  ["high", "risk-high"],
  ["critical", "danger-solid"],
]);

export function seriesColor(key: string, index: number): string {
  return `var(--color-${FIXED.get(key) ?? `series-${(index % PALETTE_SIZE) + 1}`})`;
}
