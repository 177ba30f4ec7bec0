"use client";
import clsx from "clsx";
import { Command } from "cmdk";
import { type ComponentProps, type ReactNode, useState } from "react";

/** The parts of a searchable list, for use inside cmdk's `Command`. Load whatever imports them lazily. */

export function CommandInput({ className, ...props }: ComponentProps<typeof Command.Input>): ReactNode {
  const look = "min-h-10 w-full border-b px-3 outline-none placeholder:text-muted";
  return <Command.Input autoFocus className={clsx(look, className)} {...props} />;
}

export function CommandList(props: ComponentProps<typeof Command.List>): ReactNode {
  return <Command.List className="max-h-80 scroll-py-1 overflow-y-auto p-1" {...props} />;
}

export function CommandGroup({ heading, children }: { heading: string; children: ReactNode }): ReactNode {
  return (
    <Command.Group heading={<div className="px-2 pt-2 pb-1 text-muted text-xs">{heading}</div>} value={heading}>
      {children}
    </Command.Group>
  );
}

export function CommandItem(props: ComponentProps<typeof Command.Item>): ReactNode {
  const look = "flex h-8 cursor-pointer items-center gap-2 rounded-md px-2 aria-selected:bg-hover [&>svg]:text-muted";
  return <Command.Item className={look} {...props} />;
}

/** `Command`'s `value` and `onValueChange`. The highlight goes back to the top when late results change what is there. */
export function useHighlight(first: string): [string, (value: string) => void] {
  const [moved, setMoved] = useState({ first, to: first });
  return [moved.first === first ? moved.to : first, (to) => setMoved({ first, to })];
}

export function containsText(label: string, typed: string): boolean {
  return label.toLowerCase().includes(typed.trim().toLowerCase());
}
