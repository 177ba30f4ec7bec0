"use client";
import { Command } from "cmdk";
import { UserRound, UserRoundX } from "lucide-react";
import type { ReactNode } from "react";
import { CommandInput, CommandItem, CommandList } from "@/components/ui/command";
import type { Team } from "./use-triage";

export function AssigneePicker({ team, onPick }: { team: Team; onPick: (email: string | null) => void }): ReactNode {
  const { me, assignees } = team;
  return (
    <Command label="Assignee" vimBindings={false} className="rounded-lg border">
      <CommandInput placeholder="Find an analyst…" />
      <CommandList label="Analysts">
        <Command.Empty className="p-2 text-muted">No analyst or admin has that name.</Command.Empty>
        {[me, ...assignees.filter((email) => email !== me)].map((email) => (
          <CommandItem key={email} value={email} onSelect={() => onPick(email)}>
            <UserRound />
            <span className="truncate">{email}</span>
            {email === me && <span className="text-muted">you</span>}
          </CommandItem>
        ))}
        <CommandItem value="Nobody" onSelect={() => onPick(null)}>
          <UserRoundX /> Nobody
        </CommandItem>
      </CommandList>
    </Command>
  );
}
