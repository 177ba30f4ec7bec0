"use client";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { TAB_CLASS, TabCount } from "@/components/ui/tabs";
import { ALERTS_PAGE } from "@/lib/alerts/vocabulary";

interface DeliveryFilterProps {
  state?: string;
  counts: { pending: number; failed: number };
}

export function DeliveryFilter({ state, counts }: DeliveryFilterProps): ReactNode {
  const tabs = [
    { label: "All" },
    { label: "Waiting", count: counts.pending, state: "pending" },
    { label: "Failed", count: counts.failed, state: "failed" },
  ];
  return (
    <nav aria-label="Outcome" className="flex gap-1">
      {tabs.map((tab) => (
        <Link
          key={tab.label}
          href={tab.state ? `${ALERTS_PAGE}?state=${tab.state}` : ALERTS_PAGE}
          scroll={false}
          aria-current={tab.state === state || undefined}
          className={TAB_CLASS}
        >
          {tab.label} {tab.state && <TabCount count={tab.count} />}
        </Link>
      ))}
    </nav>
  );
}
