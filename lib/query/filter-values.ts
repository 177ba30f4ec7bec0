/** The ways to write several values in one piece of text. Safe to import in the browser. */

/** Reads `a, b`, `{{a, b}},c` or `["a","b"]`. Text without any value gives `[""]`, which stands for "unknown". */
export function splitValues(text: string): string[] {
  const array = parseJsonArray(text);
  if (array) return array;
  const values = splitAtCommas(text);
  return values.length > 0 ? values : [""];
}

/** Whether `splitValues` gives the value back unchanged from a comma-separated list. */
export function isPlainValue(value: string): boolean {
  return value !== "" && value === value.trim() && !/,|^\[|^\{\{/.test(value);
}

/** A JSON scalar as a filter value, or null for an object or an array. */
export function scalarValue(json: unknown): string | null {
  if (json === null) return "";
  return typeof json === "object" ? null : String(json);
}

function parseJsonArray(text: string): string[] | null {
  if (!text.trimStart().startsWith("[")) return null;
  try {
    const values = (JSON.parse(text) as unknown[]).map(scalarValue);
    return values.every((value) => value !== null) ? values : null;
  } catch {
    return null;
  }
}

function splitAtCommas(text: string): string[] {
  const pieces = text.split(",");
  const lastClosing = pieces.findLastIndex(closesBraces);
  const values: string[] = [];
  let braced: string[] = [];
  for (const [index, piece] of pieces.entries()) {
    if (braced.length === 0 && (index > lastClosing || !piece.trimStart().startsWith("{{"))) {
      if (piece.trim() !== "") values.push(piece.trim());
      continue;
    }
    braced.push(piece);
    if (closesBraces(piece)) {
      values.push(braced.join(",").trim().slice(2, -2));
      braced = [];
    }
  }
  return values;
}

function closesBraces(piece: string): boolean {
  return piece.trimEnd().endsWith("}}");
}
