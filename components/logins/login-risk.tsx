"use client";
import type { ReactNode } from "react";
import { useExplorer } from "@/components/data-table/explorer-context";
import { FieldList } from "@/components/data-table/row-fields";
import { SheetSection } from "@/components/data-table/sheet-section";
import { isUnknown } from "@/components/data-table/value-text";
import type { Row } from "@/lib/query/wire";

const RISK_FIELDS = ["risk_score", "risk_level", "risk_factors", "reported_score", "reported_factors"];

export function LoginRisk({ row }: { row: Row }): ReactNode {
  const { list } = useExplorer();
  const known = list.fields.filter(({ name }) => RISK_FIELDS.includes(name) && !isUnknown(row.attributes[name]));
  if (known.length === 0) return null;
  return (
    <SheetSection title="Risk">
      <FieldList row={row} fields={known} />
    </SheetSection>
  );
}
