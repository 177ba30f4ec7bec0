"use client";
import { Dialog } from "radix-ui";
import type { ReactNode } from "react";
import { useReturnFocus } from "@/components/ui/return-focus";

/** Holds the sidebar on a narrow screen. */
export function Drawer({ onClose, children }: { onClose: () => void; children: ReactNode }): ReactNode {
  useReturnFocus();
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-50 bg-scrim" />
        <Dialog.Content aria-describedby={undefined} className="fixed inset-y-0 left-0 z-50 w-64 border-r bg-canvas">
          <Dialog.Title className="sr-only">Menu</Dialog.Title>
          {children}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
