import type { FieldDescription } from "@/lib/query/wire";

/** By heading, in the order of the declaration. */
export function groupFields(fields: FieldDescription[]): [heading: string, fields: FieldDescription[]][] {
  const groups = new Map<string, FieldDescription[]>();
  for (const field of fields) {
    const heading = field.group ?? "Details";
    groups.set(heading, [...(groups.get(heading) ?? []), field]);
  }
  return [...groups];
}
