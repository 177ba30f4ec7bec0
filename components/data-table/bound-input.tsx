"use client";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { zoneLabel } from "@/components/ui/format-time";
import { Input, Select } from "@/components/ui/input";
import { useTimeZone } from "@/components/ui/preferences";
import type { FieldDescription } from "@/lib/query/wire";
import { fromTimeInput, toTimeInput } from "./time-input";
import { valueText } from "./value-text";

interface BoundInputProps {
  field: FieldDescription;
  value: string | undefined;
  onApply: (value: string) => void;
}

/** The one value of a comparison: a number, a time or a rank. */
export function BoundInput({ field, value, onApply }: BoundInputProps): ReactNode {
  const zone = useTimeZone();
  const isTime = field.type === "datetime";
  const control = { name: "value", "aria-label": "Value", required: true, autoFocus: true };
  function submit(form: FormData): void {
    const entered = String(form.get("value"));
    onApply(isTime ? fromTimeInput(entered, zone) : entered);
  }
  return (
    <form action={submit} className="flex items-center gap-2 p-2">
      {field.values ? (
        <Select {...control} className="flex-1" defaultValue={value}>
          {field.values.map((option) => (
            <option key={option} value={option}>
              {valueText(field, option, zone)}
            </option>
          ))}
        </Select>
      ) : isTime ? (
        <Input {...control} type="datetime-local" defaultValue={toTimeInput(value, zone)} />
      ) : (
        <Input {...control} type="number" step="any" defaultValue={value} />
      )}
      {isTime && <span className="text-muted text-xs">{zoneLabel(zone)}</span>}
      <Button type="submit" variant="primary">
        Apply
      </Button>
    </form>
  );
}
