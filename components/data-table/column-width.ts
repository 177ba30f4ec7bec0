import type { Display, FieldDescription, FieldType } from "@/lib/query/wire";

const BY_DISPLAY: Partial<Record<Display, number>> = { person: 170, url: 280, severity: 96, risk: 104, outcome: 100 };
const BY_TYPE: Partial<Record<FieldType, number>> = {
  datetime: 150,
  ip: 140,
  number: 90,
  boolean: 90,
  enum_list: 200,
  json: 280,
};
const USUAL = 140;
const HEADING_CHARACTER = 6.5;
const HEADING_MARGIN = 42;

/** Widths come from the field and not from the rows, so that columns stay put from page to page. */
export function columnWidth({ display, type, label }: FieldDescription): number {
  const forValues = (display && BY_DISPLAY[display]) ?? BY_TYPE[type] ?? USUAL;
  return Math.max(forValues, Math.ceil(label.length * HEADING_CHARACTER) + HEADING_MARGIN);
}
