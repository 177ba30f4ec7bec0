"use client";
import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";
import { toast } from "./toast";

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast("Copied");
  } catch {
    toast("The browser allows copying only over HTTPS or on localhost. Select the text instead.");
  }
}

export function CopyButton({ text, label = "Copy" }: { text: string; label?: string }): ReactNode {
  return (
    <Button variant="ghost" size="icon-sm" aria-label={label} title={label} onClick={() => copyText(text)}>
      <Copy />
    </Button>
  );
}
