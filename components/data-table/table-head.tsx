"use client";
import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { zoneLabel } from "@/components/ui/format-time";
import { Checkbox } from "@/components/ui/input";
import { useTimeZone } from "@/components/ui/preferences";
import { columnWidth } from "./column-width";
import { useExplorer } from "./explorer-context";
import type { RowTable } from "./use-row-table";

const HEADING = "sticky top-0 z-10 h-8 border-b bg-surface font-medium text-muted text-xs";
const ARIA_SORT = { asc: "ascending", desc: "descending" } as const;

export function TableHead({ table }: { table: RowTable }): ReactNode {
  const { columns, cells, bulkActions } = useExplorer();
  const zone = useTimeZone();
  return (
    <thead>
      <tr>
        {bulkActions && (
          <th scope="col" className={`${HEADING} w-10 pl-4`}>
            <Checkbox
              label={<span className="sr-only">Select all on this page</span>}
              className="flex!"
              checked={table.getIsAllRowsSelected()}
              onChange={table.getToggleAllRowsSelectedHandler()}
            />
          </th>
        )}
        {columns.shown.map((field) => {
          const column = table.getColumn(field.name);
          const sorted = column?.getIsSorted();
          const label = field.type === "datetime" ? `${field.label} (${zoneLabel(zone)})` : field.label;
          return (
            <th
              key={field.name}
              scope="col"
              title={field.description}
              aria-sort={sorted ? ARIA_SORT[sorted] : undefined}
              style={{ width: cells?.[field.name]?.width ?? columnWidth({ ...field, label }) }}
              className={`${HEADING} whitespace-nowrap px-2 first:pl-4 aria-[sort]:text-fg`}
            >
              {column?.getCanSort() ? (
                <button
                  type="button"
                  onClick={column.getToggleSortingHandler()}
                  className="flex h-7 w-full items-center gap-1 rounded hover:text-fg"
                >
                  {label}
                  {sorted && (sorted === "asc" ? <ArrowUp className="size-3!" /> : <ArrowDown className="size-3!" />)}
                </button>
              ) : (
                label
              )}
            </th>
          );
        })}
      </tr>
    </thead>
  );
}
