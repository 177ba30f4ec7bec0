"use client";
import { Inbox } from "lucide-react";
import type { ReactNode } from "react";
import { useHasRole } from "@/components/shell/role-context";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

/** For a list that has never had a row. `sender` is who could send one. */
export function NoneYet({ many, sender = "a source" }: { many: string; sender?: string }): ReactNode {
  const connect = useHasRole("admin") && <ButtonLink href="/settings/sources">Connect a source</ButtonLink>;
  return (
    <EmptyState icon={<Inbox />} title={`No ${many} yet`} actions={connect}>
      They appear here as soon as {sender} sends them.
    </EmptyState>
  );
}
