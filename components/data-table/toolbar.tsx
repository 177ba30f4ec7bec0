"use client";
import { ChartBarDecreasing, ListFilter } from "lucide-react";
import { type ReactNode, useState } from "react";
import { CreateAlert } from "@/components/alerts/create-alert";
import { Button } from "@/components/ui/button";
import { Popover } from "@/components/ui/popover";
import { useShortcuts } from "@/components/ui/shortcuts";
import { ColumnChooser } from "./column-chooser";
import { useExplorer } from "./explorer-context";
import { ExportMenu } from "./export-menu";
import { FacetList } from "./facet-list";
import { FilterPopover } from "./filter-popover";
import { SavedViews } from "./saved-views";
import { SearchBox } from "./search-box";
import { TimeRangePicker } from "./time-range-picker";

export function Toolbar(): ReactNode {
  const { list } = useExplorer();
  const [adding, setAdding] = useState(false);
  useShortcuts([{ keys: "f", label: "Add a filter", command: true, run: () => setAdding(true) }]);
  return (
    <div className="flex flex-wrap items-center gap-2">
      <SearchBox />
      {list.facets.length > 0 && (
        <Popover
          label="Facets"
          className="w-64"
          trigger={
            <Button className="xl:hidden">
              <ChartBarDecreasing /> Facets
            </Button>
          }
        >
          <FacetList />
        </Popover>
      )}

      <FilterPopover open={adding} onOpenChange={setAdding}>
        <Button>
          <ListFilter /> Filter
        </Button>
      </FilterPopover>
      {list.timeField && <TimeRangePicker field={list.timeField} />}
      <div className="ml-auto flex items-center sm:gap-0.5">
        <SavedViews />
        <CreateAlert />
        <ColumnChooser />
        <ExportMenu />
      </div>
    </div>
  );
}
