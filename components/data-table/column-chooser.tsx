"use client";
import { ArrowUp, Columns3 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Checkbox, Input } from "@/components/ui/input";
import { Popover } from "@/components/ui/popover";
import { useExplorer } from "./explorer-context";

export function ColumnChooser(): ReactNode {
  const trigger = (
    <Button variant="ghost">
      <Columns3 /> <span className="max-sm:sr-only">Columns</span>
    </Button>
  );
  return (
    <Popover label="Columns" align="end" className="w-64" trigger={trigger}>
      <ColumnList />
    </Popover>
  );
}

function ColumnList(): ReactNode {
  const { list, columns } = useExplorer();
  const [typed, setTyped] = useState("");
  const names = columns.shown.map(({ name }) => name);
  const fields = [...columns.shown, ...list.fields.filter(({ name }) => !names.includes(name))].filter(({ label }) =>
    label.toLowerCase().includes(typed.toLowerCase()),
  );
  return (
    <>
      <div className="flex gap-1 border-b p-1.5">
        <Input
          aria-label="Find a column"
          placeholder="Find a column…"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <Button variant="ghost" onClick={() => columns.choose(null)}>
          Reset
        </Button>
      </div>
      <ul className="max-h-96 overflow-y-auto p-1">
        {fields.map(({ name, label }) => {
          const position = names.indexOf(name);
          const others = names.filter((other) => other !== name);
          return (
            <li key={name} className="flex items-center rounded-md pr-1 hover:bg-hover">
              <Checkbox
                label={label}
                className="h-8 flex-1 px-2"
                checked={position >= 0}
                disabled={others.length === 0}
                onChange={(event) => columns.choose(event.target.checked ? [...names, name] : others)}
              />
              {position > 0 && (
                <Button
                  variant="ghost"
                  size="icon-sm"
                  aria-label={`Move ${label} earlier`}
                  onClick={() => columns.choose(others.toSpliced(position - 1, 0, name))}
                >
                  <ArrowUp />
                </Button>
              )}
            </li>
          );
        })}
      </ul>
    </>
  );
}
