"use client";
import { Command } from "cmdk";
import { ChevronRight, Clock } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { CommandGroup, CommandInput, CommandItem, CommandList, useHighlight } from "@/components/ui/command";
import { Kbd } from "@/components/ui/kbd";
import { usePreferences } from "@/components/ui/preferences";
import { useReturnFocus } from "@/components/ui/return-focus";
import { activeShortcuts } from "@/components/ui/shortcuts";
import { NAVIGATION } from "./navigation";
import { THEMES } from "./preference-switches";
import { useLookups } from "./use-lookups";

const FOCUS_RETURN_MS = 50;

interface Entry {
  label: string;
  icon: ReactNode;
  keys?: string;
  href?: string;
  run?: () => void;
}

export function CommandPalette({ onClose }: { onClose: () => void }): ReactNode {
  useReturnFocus();
  const router = useRouter();
  const { prefer, clock } = usePreferences();
  const [typed, setTyped] = useState("");
  const [shortcuts] = useState(() => activeShortcuts().filter(({ command }) => command));
  const matching = (entries: Entry[]): Entry[] => entries.filter(({ label }) => hasWordsStarting(label, typed));
  const otherClock = clock === "utc" ? "local" : "utc";

  const groups: Record<string, Entry[]> = {
    Pages: matching(NAVIGATION.map(({ key, ...page }) => ({ ...page, keys: key && `g ${key}` }))),
    Commands: matching([
      ...shortcuts.map((shortcut) => ({ ...shortcut, icon: <ChevronRight /> })),
      {
        label: `Show times in ${otherClock === "utc" ? "UTC" : "my zone"}`,
        icon: <Clock />,
        run: () => prefer("clock", otherClock),
      },
      ...THEMES.map(({ value, label, icon }) => ({ label: `${label} theme`, icon, run: () => prefer("theme", value) })),
    ]),
    "Look up": useLookups(typed),
  };

  const [first] = Object.values(groups).flat();
  const [highlighted, setHighlighted] = useHighlight(first?.href ?? first?.label ?? "");

  function choose({ href, run }: Entry): void {
    onClose();
    if (href) router.push(href);
    // After the palette has given the focus back, which would close a popover that the command opens.
    if (run) setTimeout(run, FOCUS_RETURN_MS);
  }

  return (
    <Command.Dialog
      open
      onOpenChange={onClose}
      label="Go anywhere"
      shouldFilter={false}
      value={highlighted}
      onValueChange={setHighlighted}
      vimBindings={false}
      overlayClassName="fixed inset-0 z-50 bg-scrim"
      contentClassName="floating fixed inset-x-4 top-[14vh] mx-auto max-w-xl"
    >
      <CommandInput
        placeholder="Go to a page, or look up a person, address or country…"
        className="h-12 text-base"
        value={typed}
        onValueChange={setTyped}
      />
      <CommandList label="Results">
        {Object.entries(groups).map(
          ([heading, entries]) =>
            entries.length > 0 && (
              <CommandGroup key={heading} heading={heading}>
                {entries.map((entry) => (
                  <CommandItem
                    key={entry.href ?? entry.label}
                    value={entry.href ?? entry.label}
                    onSelect={() => choose(entry)}
                  >
                    {entry.icon}
                    <span className="flex-1 truncate">{entry.label}</span>
                    {entry.keys?.split(" ").map((key) => (
                      <Kbd key={key}>{key}</Kbd>
                    ))}
                  </CommandItem>
                ))}
              </CommandGroup>
            ),
        )}
      </CommandList>
    </Command.Dialog>
  );
}

/** "ti ra" finds "Change the time range", and "an" leaves the top place to Anna. */
function hasWordsStarting(label: string, typed: string): boolean {
  const words = label.toLowerCase().split(" ");
  const starts = typed.toLowerCase().split(" ");
  return starts.every((start) => words.some((word) => word.startsWith(start)));
}
