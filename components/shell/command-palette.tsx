"use client";
import { Command } from "cmdk";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { Destination } from "./navigation";

export function CommandPalette({
  destinations,
  onClose,
}: {
  destinations: Destination[];
  onClose: () => void;
}): ReactNode {
  const router = useRouter();
  return (
    <Command.Dialog
      open
      onOpenChange={onClose}
      label="Go anywhere"
      overlayClassName="fixed inset-0 z-50 bg-scrim"
      contentClassName="floating fixed inset-x-4 top-[14vh] mx-auto max-w-xl"
    >
      <Command.Input placeholder="Go to a page" className="h-12 w-full border-b px-4 text-base outline-none" />
      <Command.List className="p-1.5">
        {destinations.map(({ href, label, icon }) => (
          <Command.Item
            key={href}
            className="flex h-9 items-center gap-2.5 rounded-md px-2.5 aria-selected:bg-hover"
            onSelect={() => {
              onClose();
              router.push(href);
            }}
          >
            {icon}
            {label}
          </Command.Item>
        ))}
      </Command.List>
    </Command.Dialog>
  );
}
