import { ArrowDownRight, ArrowUpRight } from "lucide-react";
import type { ReactNode } from "react";

/** By how many percent a figure moved. There is nothing to say when it starts from none. */
export function Change({ now, before }: { now: number; before: number }): ReactNode {
  if (before === 0) return null;
  const percent = Math.round((100 * (now - before)) / before);
  return (
    <Movement by={percent}>
      {now >= 3 * before ? `${Math.round(now / before).toLocaleString("en")}×` : `${Math.abs(percent)}%`}
    </Movement>
  );
}

/** A share moves by percentage points: a percentage of a percentage reads wrong. */
export function ShareChange({ now, before }: { now: number; before: number }): ReactNode {
  const points = Math.round(1000 * (now - before)) / 10;
  return <Movement by={points}>{Math.abs(points)} pts</Movement>;
}

function Movement({ by, children }: { by: number; children: ReactNode }): ReactNode {
  if (by === 0) return <span className="text-muted text-xs">Steady</span>;
  return (
    <span className="inline-flex items-center gap-0.5 font-medium text-muted text-xs tabular-nums">
      {by > 0 ? <ArrowUpRight /> : <ArrowDownRight />}
      <span className="sr-only">{by > 0 ? "Up" : "Down"} </span>
      {children}
    </span>
  );
}
