"use client";
import { Command } from "cmdk";
import { type ReactNode, useState } from "react";
import { CommandGroup, CommandInput, CommandItem, CommandList, containsText } from "@/components/ui/command";
import type { FieldDescription, ListDescription } from "@/lib/query/wire";
import { groupFields } from "./field-groups";

export function FieldPicker({
  list,
  onPick,
}: {
  list: ListDescription;
  onPick: (field: FieldDescription) => void;
}): ReactNode {
  const [typed, setTyped] = useState("");
  const [highlighted, setHighlighted] = useState("");
  const fields = list.fields.filter(
    ({ operators, label, name }) => operators.length > 0 && containsText(`${label} ${name}`, typed),
  );
  const item = (field: FieldDescription): ReactNode => (
    <CommandItem key={field.name} value={field.name} onSelect={() => onPick(field)}>
      {field.label}
    </CommandItem>
  );
  const closeness = ({ label }: FieldDescription): number =>
    label.length + (label.toLowerCase().startsWith(typed.toLowerCase()) ? 0 : 100);

  return (
    <Command label="Field" shouldFilter={false} value={highlighted} onValueChange={setHighlighted}>
      <CommandInput placeholder="Filter by…" value={typed} onValueChange={setTyped} />
      <CommandList label="Fields">
        {typed
          ? fields.toSorted((a, b) => closeness(a) - closeness(b)).map(item)
          : groupFields(fields).map(([heading, members]) => (
              <CommandGroup key={heading} heading={heading}>
                {members.map(item)}
              </CommandGroup>
            ))}
      </CommandList>
      <p className="min-h-12 border-t px-3 py-2 text-muted text-xs">
        {fields.length === 0 ? "No field has that name." : fields.find(({ name }) => name === highlighted)?.description}
      </p>
    </Command>
  );
}
