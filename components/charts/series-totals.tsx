import type { ReactNode } from "react";
import type { Histogram } from "@/lib/query/wire";
import type { Series } from "./series";

export function seriesTotal(buckets: Histogram["buckets"], key: string): string {
  return buckets.reduce((sum, { counts }) => sum + (counts[key] ?? 0), 0).toLocaleString("en");
}

interface SeriesTotalsProps {
  series: Series[];
  buckets: Histogram["buckets"];
  className: string;
}

export function SeriesTotals({ series, buckets, className }: SeriesTotalsProps): ReactNode {
  return (
    <ul className={className}>
      {series.map(({ key, label, color }) => (
        <li key={key} className="flex items-center gap-1.5">
          <span className="size-2 shrink-0 rounded-xs" style={{ background: color }} />
          <span className="max-w-40 flex-1 truncate text-muted">{label}</span>{" "}
          <span className="ml-auto font-medium tabular-nums">{seriesTotal(buckets, key)}</span>
        </li>
      ))}
    </ul>
  );
}
