/** What each gesture does to the conditions. */
import { type Condition, writeConditions } from "@/lib/query/filter-params";
import type { FieldDescription, Operator } from "@/lib/query/wire";

type Slot = Pick<Condition, "field" | "operator">;

export function sameSlot(a: Slot, b: Slot): boolean {
  return a.field === b.field && a.operator === b.operator;
}

export function sameConditions(a: Condition[], b: Condition[]): boolean {
  return `${writeConditions(a)}` === `${writeConditions(b)}`;
}

export function valuesOf(conditions: Condition[], field: string, operator: Operator): string[] {
  return conditions.find((condition) => sameSlot(condition, { field, operator }))?.values ?? [];
}

/** Takes the place of the condition with the same field and operator. Without values it only removes that one. */
export function put(conditions: Condition[], next: Condition): Condition[] {
  const placed = conditions.some((condition) => sameSlot(condition, next))
    ? conditions.map((condition) => (sameSlot(condition, next) ? next : condition))
    : [...conditions, next];
  return placed.filter((condition) => condition !== next || next.values.length > 0);
}

export function hasValue(values: string[], value: string): boolean {
  return without(values, value).length < values.length;
}

function without(values: string[], value: string): string[] {
  return values.filter((other) => other.toLowerCase() !== value.toLowerCase());
}

function drop(conditions: Condition[], field: string, operator: Operator, value: string): Condition[] {
  return put(conditions, { field, operator, values: without(valuesOf(conditions, field, operator), value) });
}

/** Narrows to these values alone. */
export function filterIn(conditions: Condition[], { name }: FieldDescription, values: string[]): Condition[] {
  const allowed = values.reduce((rest, value) => drop(rest, name, "not_eq", value), conditions);
  return put(allowed, { field: name, operator: "eq", values });
}

export function filterOut(conditions: Condition[], field: FieldDescription, values: string[]): Condition[] {
  const { name } = field;
  // A boolean has no `not_eq`.
  if (field.type === "boolean") return filterIn(conditions, field, [String(values[0] !== "true")]);
  const rest = values.reduce((kept, value) => drop(kept, name, "eq", value), conditions);
  const excluded = new Set([...valuesOf(rest, name, "not_eq"), ...values]);
  return put(rest, { field: name, operator: "not_eq", values: [...excluded] });
}

/** A facet's checkbox: one more value to allow, or one fewer. */
export function toggleValue(conditions: Condition[], field: FieldDescription, value: string): Condition[] {
  const chosen = valuesOf(conditions, field.name, "eq");
  if (hasValue(chosen, value)) return drop(conditions, field.name, "eq", value);
  return filterIn(conditions, field, field.type === "boolean" ? [value] : [...chosen, value]);
}
