import type { ReactNode } from "react";

export function Unknown(): ReactNode {
  return (
    <span role="img" aria-label="Unknown" className="text-muted">
      –
    </span>
  );
}
