"use client";
import clsx from "clsx";
import { CircleAlert, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { type Condition, filterKey } from "@/lib/query/filter-params";
import { ConditionText } from "./condition-text";
import { useExplorer } from "./explorer-context";
import { FilterPopover } from "./filter-popover";
import { isRangeBound } from "./time-range";
import { findField } from "./value-text";

export function FilterChips(): ReactNode {
  const { list, view } = useExplorer();
  const chips = view.conditions.filter((condition) => !isRangeBound(condition, list.timeField));
  if (chips.length === 0) return null;
  return (
    <ul aria-label="Filters" className="flex flex-wrap items-center gap-1.5">
      {chips.map((condition) => (
        <Chip key={filterKey(condition.field, condition.operator)} condition={condition} />
      ))}
      <li>
        <Button
          variant="ghost"
          size="sm"
          onClick={() => view.setConditions(view.conditions.filter((one) => !chips.includes(one)))}
        >
          Clear
        </Button>
      </li>
    </ul>
  );
}

function Chip({ condition }: { condition: Condition }): ReactNode {
  const { list, view, page } = useExplorer();
  const [editing, setEditing] = useState(false);
  const invalid = page.error?.problems.some(({ source }) => source?.parameter === condition.parameter);
  return (
    <li
      className={clsx(
        "flex h-7 max-w-[min(100%,28rem)] rounded-md border bg-subtle text-xs",
        invalid && "border-fg border-dashed",
      )}
    >
      <FilterPopover open={editing} onOpenChange={setEditing} editing={condition}>
        <button type="button" className="flex min-w-0 items-center gap-1.5 rounded-l-md px-2 hover:bg-hover">
          {invalid && <CircleAlert aria-label="Invalid" role="img" />}
          <ConditionText list={list} condition={condition} />
        </button>
      </FilterPopover>
      <button
        type="button"
        aria-label={`Remove the filter on ${findField(list, condition.field)?.label ?? condition.field}`}
        onClick={() => view.setConditions(view.conditions.filter((other) => other !== condition))}
        className="grid w-6 shrink-0 place-items-center rounded-r-md border-l text-muted hover:bg-hover hover:text-fg"
      >
        <X />
      </button>
    </li>
  );
}
