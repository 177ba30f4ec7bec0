"use client";
import {
  createColumnHelper,
  functionalUpdate,
  type ReactTable,
  rowSelectionFeature,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from "@tanstack/react-table";
import { useEffect, useMemo } from "react";
import type { Row } from "@/lib/query/wire";
import { useExplorer } from "./explorer-context";

const features = tableFeatures({ rowSortingFeature, rowSelectionFeature });
const helper = createColumnHelper<typeof features, Row>();

export type RowTable = ReactTable<typeof features, Row>;

/** The server sorts and pages. The table turns clicks into the URL's `sort`, and keeps the selection. */
export function useRowTable(): RowTable {
  const { view, page, columns } = useExplorer();
  const definitions = useMemo(
    () =>
      helper.columns(
        columns.shown.map(({ name, type, sortable, display }) =>
          helper.accessor((row) => row.attributes[name], {
            id: name,
            enableSorting: sortable,
            sortDescFirst: type === "datetime" || type === "number" || display === "severity",
          }),
        ),
      ),
    [columns.shown],
  );
  const sorting = useMemo(
    () => view.sort.split(",").map((key) => ({ id: key.replace(/^-/, ""), desc: key.startsWith("-") })),
    [view.sort],
  );
  const table = useTable({
    features,
    columns: definitions,
    data: page.rows,
    getRowId: (row) => row.id,
    manualSorting: true,
    enableSortingRemoval: false,
    state: { sorting },
    onSortingChange: (update) => {
      const keys = functionalUpdate(update, sorting).map(({ id, desc }) => (desc ? `-${id}` : id));
      view.setParams({ sort: keys.join(",") });
    },
  });
  useEffect(() => table.resetRowSelection(true), [page.url]);
  return table;
}
