"use client";
import type { ReactNode } from "react";
import { JsonValue } from "@/components/values/json-value";
import type { FieldDescription, Row } from "@/lib/query/wire";
import { useExplorer } from "./explorer-context";
import { groupFields } from "./field-groups";
import { attributeOf, FieldValue } from "./field-value";
import { SheetSection } from "./sheet-section";
import { ValueActions } from "./value-actions";
import { isUnknown } from "./value-text";

/** Every known attribute, under its heading. `omit` takes names of fields and of headings. */
export function RowFields({ row, omit = [] }: { row: Row; omit?: string[] }): ReactNode {
  const { fields } = useExplorer().list;
  const hidden = new Set([...omit, "id", "raw_event_id", ...fields.flatMap(({ nameField }) => nameField ?? [])]);
  const known = fields.filter(({ name }) => !hidden.has(name) && !isUnknown(attributeOf(row, name)));
  return groupFields(known)
    .filter(([heading]) => !omit.includes(heading))
    .map(([heading, members]) => (
      <SheetSection key={heading} title={heading}>
        <FieldList row={row} fields={members} />
      </SheetSection>
    ));
}

/** Labels and values, each with filter-in, filter-out and copy, which show on hover, focus or a tap. */
export function FieldList({ row, fields }: { row: Row; fields: FieldDescription[] }): ReactNode {
  return (
    <dl className="-mx-2">
      {fields.map((field) =>
        field.type === "json" ? (
          <div key={field.name} className="grid gap-1 px-2 py-1">
            <dt className="text-muted">{field.label}</dt>
            <dd className="min-w-0">
              <JsonValue name={field.name} value={attributeOf(row, field.name)} />
            </dd>
          </div>
        ) : (
          <div
            key={field.name}
            tabIndex={-1}
            className="group relative outline-none grid grid-cols-[8.5rem_minmax(0,1fr)] gap-2 rounded-md px-2 py-1 hover:bg-subtle"
          >
            <dt title={field.description} className="text-muted">
              {field.label}
            </dt>
            <dd className="wrap-anywhere">
              <div className="line-clamp-6">
                <FieldValue field={field} row={row} />
              </div>
              <ValueActions
                field={field}
                row={row}
                className="top-px right-px opacity-0 group-focus-within:opacity-100 group-hover:opacity-100 pointer-coarse:not-group-focus-within:pointer-events-none"
              />
            </dd>
          </div>
        ),
      )}
    </dl>
  );
}
