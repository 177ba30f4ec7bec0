"use client";
import { Bookmark } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Popover } from "@/components/ui/popover";
import { useShortcuts } from "@/components/ui/shortcuts";

const SavedViewList = dynamic(async () => (await import("./saved-view-list")).SavedViewList, { ssr: false });

export function SavedViews(): ReactNode {
  const [open, setOpen] = useState(false);
  useShortcuts([{ keys: "v", label: "Saved views", command: true, run: () => setOpen(true) }]);
  const trigger = (
    <Button variant="ghost">
      <Bookmark /> <span className="max-sm:sr-only">Views</span>
    </Button>
  );
  return (
    <Popover
      label="Saved views"
      align="end"
      className="min-h-32 w-80"
      trigger={trigger}
      open={open}
      onOpenChange={setOpen}
    >
      <SavedViewList onDone={() => setOpen(false)} />
    </Popover>
  );
}
