import type { ReactNode } from "react";

export function Kbd({ children }: { children: ReactNode }): ReactNode {
  return (
    <kbd className="inline-flex h-5 min-w-5 shrink-0 items-center justify-center rounded border bg-subtle px-1 font-mono text-[11px] text-muted">
      {children}
    </kbd>
  );
}
