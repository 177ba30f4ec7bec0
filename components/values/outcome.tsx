import { Check, X } from "lucide-react";
import type { ReactNode } from "react";

export function Outcome({ success }: { success: boolean }): ReactNode {
  return success ? (
    <span className="text-muted">
      <Check className="mr-1.5 inline align-[-2px]" />
      Success
    </span>
  ) : (
    <span className="font-medium">
      <X className="mr-1.5 inline rounded-full bg-series-2 p-0.5 align-[-2px] text-surface" strokeWidth={4} />
      Failed
    </span>
  );
}
