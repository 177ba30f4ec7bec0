"use client";
import { CalendarDays, Check, ChevronDown } from "lucide-react";
import { type FormEvent, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Field, FieldError } from "@/components/ui/field";
import { zoneLabel } from "@/components/ui/format-time";
import { Input } from "@/components/ui/input";
import { Popover } from "@/components/ui/popover";
import { useTimeZone } from "@/components/ui/preferences";
import { useShortcuts } from "@/components/ui/shortcuts";
import { useExplorer } from "./explorer-context";
import { fromTimeInput, toTimeInput } from "./time-input";
import { PRESETS, rangeText, readRange, type TimeRange, withRange } from "./time-range";

export function TimeRangePicker({ field }: { field: string }): ReactNode {
  const { view } = useExplorer();
  const zone = useTimeZone();
  const [open, setOpen] = useState(false);
  const range = readRange(view.conditions, field);
  const label = rangeText(range, zone);
  useShortcuts([{ keys: "t", label: "Change the time range", command: true, run: () => setOpen(true) }]);

  function choose(next: TimeRange): void {
    view.setConditions(withRange(view.conditions, field, next));
    setOpen(false);
  }
  const trigger = (
    <Button aria-label={`Time range: ${label}`} className="max-w-full">
      <CalendarDays /> <span className="truncate">{label}</span> <ChevronDown className="text-muted" />
    </Button>
  );
  return (
    <Popover label="Time range" trigger={trigger} open={open} onOpenChange={setOpen} className="flex max-sm:flex-col">
      <div className="grid min-w-40 content-start p-1">
        {[...PRESETS, undefined].map((from) => {
          const current = range.from === from && !range.to;
          return (
            <button
              key={from ?? "all"}
              type="button"
              aria-pressed={current}
              onClick={() => choose({ from })}
              className="flex h-8 items-center justify-between rounded-md px-2 hover:bg-hover"
            >
              {rangeText({ from }, zone)}
              {current && <Check />}
            </button>
          );
        })}
      </div>
      <CustomRange range={range} onChoose={choose} />
    </Popover>
  );
}

function CustomRange({ range, onChoose }: { range: TimeRange; onChoose: (range: TimeRange) => void }): ReactNode {
  const zone = useTimeZone();
  const [from, setFrom] = useState(toTimeInput(range.from, zone));
  const [to, setTo] = useState(toTimeInput(range.to, zone));
  const backwards = from !== "" && to !== "" && to <= from;
  function submit(event: FormEvent): void {
    event.preventDefault();
    onChoose({ from: fromTimeInput(from, zone), to: fromTimeInput(to, zone) });
  }
  return (
    <form onSubmit={submit} className="flex w-60 flex-col gap-3 p-3 max-sm:border-t sm:border-l">
      <Field label="From">
        <Input type="datetime-local" value={from} onChange={(event) => setFrom(event.target.value)} />
      </Field>
      <Field label="Until" hint={`In ${zoneLabel(zone)}. Either may stay empty.`}>
        <Input type="datetime-local" value={to} onChange={(event) => setTo(event.target.value)} />
      </Field>
      {backwards && <FieldError>The end must come after the start.</FieldError>}
      <Button type="submit" variant="primary" disabled={backwards} className="mt-auto">
        Apply
      </Button>
    </form>
  );
}
