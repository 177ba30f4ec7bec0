"use client";
import { ChevronLeft } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Select } from "@/components/ui/input";
import type { Condition } from "@/lib/query/filter-params";
import { isNegated, operatorWords } from "@/lib/query/operators";
import type { FieldDescription, Operator } from "@/lib/query/wire";
import { BoundInput } from "./bound-input";
import { put, sameSlot, valuesOf } from "./conditions";
import { useExplorer } from "./explorer-context";
import { FieldPicker } from "./field-picker";
import { ValuePicker } from "./value-picker";
import { findField } from "./value-text";

export function FilterBuilder({ editing, onDone }: { editing?: Condition; onDone: () => void }): ReactNode {
  const { list, view } = useExplorer();
  const [draft, setDraft] = useState(editing);
  const field = draft && findField(list, draft.field);

  function start({ name, type, operators }: FieldDescription): void {
    const operator = type === "number" || type === "datetime" ? "gte" : (operators[0] ?? "eq");
    setDraft({ field: name, operator, values: valuesOf(view.conditions, name, operator) });
  }
  if (!draft || !field?.operators.includes(draft.operator)) return <FieldPicker list={list} onPick={start} />;

  const apply = (values: string[]): void => {
    const moved = editing && !sameSlot(editing, draft);
    const rest = moved ? put(view.conditions, { ...editing, values: [] }) : view.conditions;
    // Exclusions add up. Replacing them would bring back rows that the viewer has put aside.
    const kept = (moved || !editing) && isNegated(draft.operator) ? valuesOf(rest, draft.field, draft.operator) : [];
    view.setConditions(put(rest, { ...draft, values: [...new Set([...kept, ...values])] }));
    onDone();
  };
  const isBound = field.type === "datetime" || /^[gl]t/.test(draft.operator);

  return (
    <>
      <div className="flex items-center gap-1.5 border-b p-1.5">
        <Button variant="ghost" size="icon-sm" aria-label="Choose another field" onClick={() => setDraft(undefined)}>
          <ChevronLeft />
        </Button>
        <span className="min-w-0 flex-1 truncate font-medium">{field.label}</span>
        <Select
          aria-label="Operator"
          value={draft.operator}
          onChange={(event) => setDraft({ ...draft, operator: event.target.value as Operator })}
        >
          {field.operators.map((operator) => (
            <option key={operator} value={operator}>
              {operatorWords(operator, field.type)}
            </option>
          ))}
        </Select>
      </div>
      {isBound ? (
        <BoundInput field={field} value={draft.values[0]} onApply={(value) => apply([value])} />
      ) : (
        <ValuePicker
          field={field}
          draft={draft}
          onChange={(values) => setDraft({ ...draft, values })}
          onApply={apply}
        />
      )}
    </>
  );
}
