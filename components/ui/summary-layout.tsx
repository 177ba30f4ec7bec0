import type { ReactNode } from "react";
import { GeoCredit } from "./geo-credit";

interface SummaryLayoutProps {
  /** At the top of the side column, and before `main` on a narrow screen. */
  lead: ReactNode;
  main: ReactNode;
  side: ReactNode;
}

/** The panels of a page about one person or one address. */
export function SummaryLayout({ lead, main, side }: SummaryLayoutProps): ReactNode {
  return (
    <div className="grid grid-cols-1 items-start gap-4 *:grid *:grid-cols-1 *:gap-4 xl:grid-cols-[minmax(0,1fr)_28rem] xl:grid-rows-[auto_1fr]">
      <div className="xl:col-start-2">{lead}</div>
      <div className="xl:row-span-2 xl:row-start-1">{main}</div>
      <div>
        {side}
        <GeoCredit />
      </div>
    </div>
  );
}
