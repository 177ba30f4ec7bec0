import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";

export default function NotFound(): ReactNode {
  return (
    <EmptyState
      icon={<SearchX />}
      title="There is nothing at this address"
      actions={<ButtonLink href="/">Go to the home page</ButtonLink>}
    >
      The link may be mistyped, or what it pointed to has been removed.
    </EmptyState>
  );
}
