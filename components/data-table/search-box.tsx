"use client";
import { CornerDownLeft, Search } from "lucide-react";
import { type ClipboardEvent, type KeyboardEvent, type ReactNode, useId, useRef, useState } from "react";
import { Input } from "@/components/ui/input";
import { Kbd } from "@/components/ui/kbd";
import { useShortcuts } from "@/components/ui/shortcuts";
import type { Condition } from "@/lib/query/filter-params";
import type { ListDescription } from "@/lib/query/wire";
import { ConditionText } from "./condition-text";
import { put } from "./conditions";
import { useExplorer } from "./explorer-context";
import { takePastedLines } from "./pasted-lines";
import { recogniseSearch } from "./recognise-search";
import { loadCountries, useCountries } from "./use-countries";
import { findField } from "./value-text";

export function SearchBox(): ReactNode {
  const { list, view } = useExplorer();
  const input = useRef<HTMLInputElement>(null);
  const id = useId();
  const [text, setText] = useState("");
  const [focused, setFocused] = useState(false);
  const [active, setActive] = useState(0);
  const meanings = recogniseSearch(text, list.search, useCountries(focused));
  const expanded = focused && meanings.length > 0;
  useShortcuts([{ keys: "/", label: "Search", run: () => input.current?.focus() }]);

  function change(next: string): void {
    setText(next);
    setActive(0);
  }

  function apply(condition: Condition | undefined): void {
    if (!condition) return;
    view.setConditions(put(view.conditions, condition));
    change("");
    input.current?.blur();
  }

  async function onKeyDown(event: KeyboardEvent): Promise<void> {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Escape") input.current?.blur();
    if (expanded && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
      event.preventDefault();
      setActive((active + (event.key === "ArrowDown" ? 1 : meanings.length - 1)) % meanings.length);
    }
    // A quick Enter may come before the countries have.
    if (event.key === "Enter") apply(recogniseSearch(text, list.search, await loadCountries())[active]);
  }

  function onPaste(event: ClipboardEvent<HTMLInputElement>): void {
    const box = event.currentTarget;
    const lines = takePastedLines(event);
    if (!lines) return;
    change(text.slice(0, box.selectionStart ?? 0) + lines.join(", ") + text.slice(box.selectionEnd ?? 0));
  }

  return (
    <div className="relative min-w-48 flex-1 max-sm:basis-60 lg:max-w-md">
      <Search className="pointer-events-none absolute top-[9px] left-2.5 text-muted" />
      <Input
        ref={input}
        role="combobox"
        aria-label={`Search ${list.noun[1]}`}
        aria-expanded={expanded}
        aria-controls={expanded ? id : undefined}
        aria-activedescendant={expanded ? `${id}-${active}` : undefined}
        placeholder={placeholder(list)}
        autoComplete="off"
        spellCheck={false}
        enterKeyHint="search"
        className="text-ellipsis pl-8! sm:pr-8!"
        value={text}
        onChange={(event) => change(event.target.value)}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
        onKeyDown={onKeyDown}
        onPaste={onPaste}
      />
      <span aria-hidden className="pointer-events-none absolute top-1.5 right-1.5 flex max-sm:hidden">
        <Kbd>/</Kbd>
      </span>
      {expanded && (
        <div id={id} role="listbox" aria-label="Search as" className="floating absolute inset-x-0 top-9.5 p-1">
          {meanings.map((meaning, index) => (
            <div
              key={`${meaning.field} ${meaning.operator}`}
              id={`${id}-${index}`}
              role="option"
              tabIndex={-1}
              aria-selected={index === active}
              onMouseMove={() => setActive(index)}
              onMouseDown={() => apply(meaning)}
              className="flex h-8 cursor-pointer items-center justify-between gap-2 rounded-md px-2 aria-selected:bg-hover"
            >
              <ConditionText list={list} condition={meaning} />
              {index === active && <CornerDownLeft className="text-muted" />}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}

function placeholder(list: ListDescription): string {
  const { ip, email, country, text } = list.search;
  const label = findField(list, text)?.label.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
  const kinds = new Set([ip && "IP", ip && "range", email && "email", country && "country", label]);
  const named = [...kinds].filter((kind) => kind !== undefined);
  return `Search by ${new Intl.ListFormat("en-GB", { type: "disjunction" }).format(named)}`;
}
