import clsx from "clsx";
import type { ReactNode } from "react";

export function Skeleton({ className }: { className: string }): ReactNode {
  return <div aria-hidden data-skeleton className={clsx("rounded bg-hover motion-safe:animate-pulse", className)} />;
}
