"use client";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { seriesColor } from "@/components/charts/series";
import { TimeHistogram } from "@/components/charts/time-histogram";
import { useApi } from "@/components/data-table/api";
import { apiUrl, listHref } from "@/components/data-table/links";
import { LoadError } from "@/components/data-table/load-error";
import { withRange } from "@/components/data-table/time-range";
import { formatTime, zoneLabel } from "@/components/ui/format-time";
import { Panel } from "@/components/ui/panel";
import { useTimeZone } from "@/components/ui/preferences";
import { Skeleton } from "@/components/ui/skeleton";
import { is, writeConditions } from "@/lib/query/filter-params";
import type { Histogram } from "@/lib/query/wire";

const SERIES = [
  { key: "true", label: "Success", color: seriesColor("true", 0) },
  { key: "false", label: "Failed", color: seriesColor("false", 1) },
];

export function AddressOutcomes({ ip }: { ip: string }): ReactNode {
  const router = useRouter();
  const zone = useTimeZone();
  const here = [is("ip", ip)];
  const url = apiUrl("logins/histogram", writeConditions(here), { time_zone: zone });
  const { data, error } = useApi<Histogram>(url);
  return (
    <Panel title="Outcomes over time" empty={data?.total === 0 && "No logins to chart."}>
      <div className="flex h-44 flex-col border-t px-3 pt-2.5 pb-1">
        {error ? (
          <LoadError what="The chart" error={error} />
        ) : data ? (
          <TimeHistogram
            label={`Logins from ${formatTime(new Date(data.buckets[0]?.start ?? 0), zone, "day")} (${zoneLabel(zone)})`}
            histogram={data}
            series={SERIES}
            onZoom={(from, to) => router.push(listHref("/logins", withRange(here, "occurred_at", { from, to })))}
          />
        ) : (
          <Skeleton className="mb-2 flex-1" />
        )}
      </div>
    </Panel>
  );
}
