"use client";
import { Unplug } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export function PageError({ error }: { error: Error & { digest?: string } }): ReactNode {
  const retry = (
    <Button variant="primary" onClick={() => window.location.reload()}>
      Try again
    </Button>
  );
  return (
    <EmptyState icon={<Unplug />} title="This page could not be loaded" actions={retry}>
      The database may be out of reach. If it happens again, look in the server's log
      {error.digest ? ` for ${error.digest}` : ""}.
    </EmptyState>
  );
}
