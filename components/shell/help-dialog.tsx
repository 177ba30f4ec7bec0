"use client";
import { type ReactNode, useState } from "react";
import { Dialog } from "@/components/ui/dialog";
import { Kbd } from "@/components/ui/kbd";
import { useReturnFocus } from "@/components/ui/return-focus";
import { activeShortcuts } from "@/components/ui/shortcuts";

export function HelpDialog({ onClose }: { onClose: () => void }): ReactNode {
  useReturnFocus();
  const [shortcuts] = useState(activeShortcuts);
  return (
    <Dialog title="Keyboard shortcuts" open onOpenChange={onClose}>
      <dl className="gap-8 sm:columns-2">
        {[{ keys: "Ctrl/⌘ K", label: "Go anywhere" }, ...shortcuts].map(({ keys, label }) => (
          <div key={keys} className="flex break-inside-avoid items-center justify-between gap-2 py-1">
            <dt>{label}</dt>
            <dd className="flex gap-1">
              {keys.split(" ").map((key) => (
                <Kbd key={key}>{key === "Escape" ? "Esc" : key}</Kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
