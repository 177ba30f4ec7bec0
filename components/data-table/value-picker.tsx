"use client";
import clsx from "clsx";
import { Command } from "cmdk";
import { Check } from "lucide-react";
import { type ClipboardEvent, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { CommandInput, CommandItem, CommandList, containsText, useHighlight } from "@/components/ui/command";
import { useTimeZone } from "@/components/ui/preferences";
import { refang } from "@/components/values/defang";
import type { Condition } from "@/lib/query/filter-params";
import { withoutNegation } from "@/lib/query/operators";
import type { FieldDescription } from "@/lib/query/wire";
import { ValueName } from "./condition-text";
import { useExplorer } from "./explorer-context";
import { takePastedLines } from "./pasted-lines";
import { useSuggestions } from "./use-suggestions";
import { valueText } from "./value-text";

interface ValuePickerProps {
  field: FieldDescription;
  draft: Condition;
  onChange: (values: string[]) => void;
  onApply: (values: string[]) => void;
}

/** Choosing a value applies the filter. Ticking its box, or Shift-Enter, keeps the list open for more. */
export function ValuePicker({ field, draft: { operator, values }, onChange, onApply }: ValuePickerProps): ReactNode {
  const { list } = useExplorer();
  const zone = useTimeZone();
  const [typed, setTyped] = useState("");
  const [initial] = useState(values);
  const isBoolean = field.type === "boolean";
  const closed = isBoolean ? ["true", "false"] : field.values;
  const suggestions = useSuggestions(list.name, field.suggests && !closed ? field.name : null, typed);
  const labels = new Map(suggestions.map(({ value, label }) => [value, label]));

  const entered = field.display === "url" || field.type === "ip" ? refang(typed.trim()) : typed.trim();
  const free = entered && !closed && !(field.type === "uuid" && field.nameField) ? [entered] : [];
  const unknown = withoutNegation(operator) === "eq" && !isBoolean ? [""] : [];
  const offered = [
    ...initial,
    ...values.filter((value) => !labels.has(value) && !closed && value),
    ...(closed ?? labels.keys()),
    ...unknown,
  ].filter((value) => containsText(`${labels.get(value) ?? ""} ${valueText(field, value, zone)} ${value}`, typed));
  // Part of a value is seldom meant as the whole of it, unless the operator says so.
  const typedFirst = withoutNegation(operator) !== "eq" || field.type === "ip";
  const exact = offered.filter((value) => value && value.toLowerCase() === entered.toLowerCase());
  const options = [...new Set(typedFirst ? [...free, ...offered] : [...exact, ...offered, ...free])];
  const [highlighted, setHighlighted] = useHighlight(options.length > 0 ? JSON.stringify(options[0]) : "");

  const pieces = (value: string): string[] =>
    field.type === "ip" && value ? value.split(/[\s,;]+/).filter(Boolean) : [value];
  const toggled = (value: string): string[] => {
    if (isBoolean) return [value];
    return values.includes(value) ? values.filter((other) => other !== value) : [...values, ...pieces(value)];
  };
  function onPaste(event: ClipboardEvent): void {
    const lines = takePastedLines(event);
    if (lines) onChange([...new Set([...values, ...lines.flatMap(pieces)])]);
  }

  return (
    <>
      <Command
        label="Value"
        shouldFilter={false}
        value={highlighted}
        onValueChange={setHighlighted}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || !event.shiftKey || !highlighted) return;
          event.preventDefault();
          onChange(toggled(JSON.parse(highlighted)));
          setTyped("");
        }}
      >
        <CommandInput
          placeholder={closed ? "Find a value…" : "Type or paste values…"}
          value={typed}
          onValueChange={setTyped}
          onPaste={onPaste}
        />
        <CommandList label="Values">
          {options.map((value) => (
            <CommandItem
              key={value}
              value={JSON.stringify(value)}
              aria-checked={values.includes(value)}
              onSelect={() => onApply(toggled(value))}
            >
              <Tick on={values.includes(value)} onToggle={() => onChange(toggled(value))} />
              <span className={clsx("truncate", value === "" && "text-muted")}>
                {free.includes(value) && !offered.includes(value)
                  ? `“${typed.trim()}”`
                  : (labels.get(value) ?? <ValueName list={list} field={field} value={value} />)}
              </span>
            </CommandItem>
          ))}
        </CommandList>
      </Command>
      <div className="flex items-center justify-between gap-2 border-t py-1.5 pr-1.5 pl-3 text-muted text-xs">
        {values.length > 0 ? `${values.length} chosen` : "Tick or Shift-Enter to choose several"}
        <Button
          variant="primary"
          size="sm"
          disabled={values.length + free.length === 0}
          onClick={() => onApply([...values, ...free.flatMap(pieces)])}
        >
          Apply
        </Button>
      </div>
    </>
  );
}

/** For the pointer only: the option around it carries the state and the keys. */
function Tick({ on, onToggle }: { on: boolean; onToggle: () => void }): ReactNode {
  return (
    <span
      aria-hidden
      className="-m-2 p-2"
      onClick={(event) => {
        event.stopPropagation();
        onToggle();
      }}
    >
      <span
        className={clsx(
          "grid size-4 place-items-center rounded border",
          on ? "border-accent-solid bg-accent-solid text-on-accent" : "border-muted",
        )}
      >
        {on && <Check />}
      </span>
    </span>
  );
}
