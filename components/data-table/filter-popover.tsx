"use client";
import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { Popover } from "@/components/ui/popover";
import type { Condition } from "@/lib/query/filter-params";

const FilterBuilder = dynamic(async () => (await import("./filter-builder")).FilterBuilder, {
  ssr: false,
  loading: () => <div className="h-72" />,
});

interface FilterPopoverProps {
  open: boolean;
  onOpenChange: (open: boolean) => void;
  /** The condition to start from, which the result replaces. */
  editing?: Condition;
  /** The button that opens it. */
  children: ReactNode;
}

export function FilterPopover({ editing, children, ...state }: FilterPopoverProps): ReactNode {
  return (
    <Popover label={editing ? "Edit the filter" : "Add a filter"} trigger={children} className="w-84" {...state}>
      <FilterBuilder editing={editing} onDone={() => state.onOpenChange(false)} />
    </Popover>
  );
}
