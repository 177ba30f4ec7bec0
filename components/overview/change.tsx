import { ArrowDownRight, ArrowUpRight } from "lucide-react";
import type { ReactNode } from "react";

/** By how many percent a figure moved. There is nothing to say when it starts from none. */
export function Change({ now, before }: { now: number; before: number }): ReactNode {
  if (before === 0) return null;
  const percent = Math.round((100 * (now - before)) / before);
  if (percent === 0) return <span className="text-muted text-xs">Steady</span>;
  return (
    <span className="inline-flex items-center gap-0.5 font-medium text-muted text-xs tabular-nums">
      {percent > 0 ? <ArrowUpRight /> : <ArrowDownRight />}
      <span className="sr-only">{percent > 0 ? "Up" : "Down"} </span>
      {now >= 3 * before ? `${Math.round(now / before).toLocaleString("en")}×` : `${Math.abs(percent)}%`}
    </span>
  );
}
