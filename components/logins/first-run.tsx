import { LogIn } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export function FirstRun({ isAdmin }: { isAdmin: boolean }): ReactNode {
  const actions = (
    <>
      <ButtonLink variant="primary" href="/settings/sources">
        Connect a source
      </ButtonLink>
    </>
  );
  return (
    <EmptyState icon={<LogIn />} title="No logins yet" actions={isAdmin && actions}>
      {isAdmin
        ? "Connect Push Security, FusionAuth or your own app, and logins appear here as they happen."
        : "They appear here once an admin has connected a source."}
    </EmptyState>
  );
}
