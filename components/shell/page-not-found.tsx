import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export function PageNotFound(): ReactNode {
  return (
    <EmptyState
      icon={<SearchX />}
      title="This page does not exist"
      actions={<ButtonLink href="/">Go to the overview</ButtonLink>}
    >
      The link may be mistyped, or what it pointed to has been removed.
    </EmptyState>
  );
}
