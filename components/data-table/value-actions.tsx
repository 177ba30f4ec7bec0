"use client";
import clsx from "clsx";
import { CircleMinus, CirclePlus } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { defang, defangWithin } from "@/components/values/defang";
import type { FieldDescription, Row } from "@/lib/query/wire";
import { filterIn, filterOut } from "./conditions";
import { useExplorer } from "./explorer-context";
import { attributeOf } from "./field-value";
import { filterValues, isUnknown } from "./value-text";

export function ValueActions({
  field,
  row,
  className,
}: {
  field: FieldDescription;
  row: Row;
  className: string;
}): ReactNode {
  const { view } = useExplorer();
  const value = attributeOf(row, field.name);
  const values = filterValues(value);
  const known = !isUnknown(value);
  const filterable = field.operators.includes("eq") && (known || field.type !== "boolean");
  if (!filterable && !known) return null;

  const name = field.nameField && row.attributes[field.nameField];
  const text = typeof name === "string" ? name : values.join(", ");
  return (
    <span className={clsx("absolute flex rounded-md border bg-raised shadow-xs", className)}>
      {filterable && (
        <>
          <Button
            variant="ghost"
            size="icon-sm"
            title="Filter in"
            aria-label={`Filter in this ${field.label}`}
            onClick={() => view.setConditions(filterIn(view.conditions, field, values))}
          >
            <CirclePlus />
          </Button>
          <Button
            variant="ghost"
            size="icon-sm"
            title="Filter out"
            aria-label={`Filter out this ${field.label}`}
            onClick={() => view.setConditions(filterOut(view.conditions, field, values))}
          >
            <CircleMinus />
          </Button>
        </>
      )}
      {known && (
        <CopyButton label={`Copy ${field.label}`} text={field.display === "url" ? defang(text) : defangWithin(text)} />
      )}
    </span>
  );
}
