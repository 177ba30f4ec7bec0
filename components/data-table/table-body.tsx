"use client";
import clsx from "clsx";
import { type MouseEvent, type PointerEvent, type ReactNode, useState } from "react";
import { Checkbox } from "@/components/ui/input";
import type { FieldDescription, Row } from "@/lib/query/wire";
import { useExplorer } from "./explorer-context";
import { FieldValue } from "./field-value";
import { rowElementId } from "./use-row-keys";
import type { RowTable } from "./use-row-table";
import { ValueActions } from "./value-actions";

export function TableBody({ table }: { table: RowTable }): ReactNode {
  const { list, view, columns, bulkActions } = useExplorer();

  function open({ target, currentTarget }: MouseEvent, id: string): void {
    const onControl = target instanceof Element && target.closest("a, button, label");
    // Clicks in a cell's menu or dialog bubble here through React, from outside the row.
    const inRow = target instanceof Node && currentTarget.contains(target);
    if (inRow && !onControl && window.getSelection()?.type !== "Range") view.setParams({ open: id });
  }

  return (
    <tbody>
      {table.getRowModel().rows.map((row, index) => (
        <tr
          key={row.id}
          id={rowElementId(row.id)}
          tabIndex={index === 0 ? 0 : -1}
          aria-current={row.id === view.openId || undefined}
          onClick={(event) => open(event, row.id)}
          className={clsx(
            "cursor-pointer scroll-mt-8 focus-visible:-outline-offset-2",
            row.id === view.openId || row.getIsSelected() ? "bg-accent-soft" : "hover:bg-subtle",
          )}
        >
          {bulkActions && (
            <td className="border-b pl-4">
              <Checkbox
                aria-label={`Select this ${list.noun[0]}`}
                className="flex!"
                checked={row.getIsSelected()}
                onChange={row.getToggleSelectedHandler()}
              />
            </td>
          )}
          {columns.shown.map((field) => (
            <Cell key={field.name} field={field} row={row.original} />
          ))}
        </tr>
      ))}
    </tbody>
  );
}

/** Its buttons exist only under the mouse. The sheet has the same ones for the keyboard and for touch. */
function Cell({ field, row }: { field: FieldDescription; row: Row }): ReactNode {
  const render = useExplorer().cells?.[field.name]?.render;
  const [hovered, setHovered] = useState(false);
  return (
    <td
      className="relative h-9 border-b px-2 first:pl-4"
      onPointerEnter={({ pointerType }) => setHovered(pointerType === "mouse")}
      onPointerLeave={() => setHovered(false)}
    >
      <div className="truncate" onPointerEnter={titleIfCut}>
        {render ? render(row) : <FieldValue field={field} row={row} inTable />}
      </div>
      {hovered && <ValueActions field={field} row={row} className="-top-4.5 right-0 z-20" />}
    </td>
  );
}

function titleIfCut({ currentTarget: text }: PointerEvent<HTMLElement>): void {
  text.title = text.scrollWidth > text.clientWidth ? text.textContent : "";
}
