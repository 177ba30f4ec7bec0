"use client";
import { ChevronLeft, ChevronRight, ChevronsLeft, RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { GeoCredit } from "@/components/ui/geo-credit";
import { refreshLists } from "./api";
import { useExplorer } from "./explorer-context";
import { useCount } from "./use-rows";
import { countText } from "./value-text";

export function ResultsFooter(): ReactNode {
  const { list, view, page } = useExplorer();
  const { count, failed } = useCount(list, view.filters);
  const button = (label: string, icon: ReactNode, onClick: (() => void) | undefined): ReactNode => (
    <Button variant="ghost" size="icon" aria-label={label} title={label} disabled={!onClick} onClick={onClick}>
      {icon}
    </Button>
  );
  return (
    <div className="flex min-h-10 shrink-0 flex-wrap items-center gap-x-4 border-t pr-2 pl-4 text-xs">
      <p role="status" className="font-medium tabular-nums">
        {count !== undefined ? countText(count, list.noun) : failed ? "Could not be counted" : "Counting…"}
      </p>
      {list.fields.some(({ display }) => display === "country") && <GeoCredit />}
      <nav aria-label="Pages" className="ml-auto flex">
        {button("Refresh", <RotateCw />, refreshLists)}
        {button("First page", <ChevronsLeft />, page.first)}
        {button("Previous page", <ChevronLeft />, page.previous)}
        {button("Next page", <ChevronRight />, page.next)}
      </nav>
    </div>
  );
}
