import type { ReactNode } from "react";
import { Skeleton } from "@/components/ui/skeleton";

export function PageSkeleton(): ReactNode {
  return (
    <div role="status" aria-label="Loading">
      <div className="flex h-12 items-center border-b px-4">
        <Skeleton className="h-4 w-24" />
      </div>
      <div className="grid gap-4 p-4">
        <Skeleton className="h-8" />
        <Skeleton className="h-28" />
        <Skeleton className="h-72" />
      </div>
    </div>
  );
}
