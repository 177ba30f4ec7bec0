import type { ReactNode } from "react";

export function Unknown({ label = "Unknown" }: { label?: string }): ReactNode {
  return (
    <span role="img" aria-label={label} title={label} className="text-muted">
      –
    </span>
  );
}
