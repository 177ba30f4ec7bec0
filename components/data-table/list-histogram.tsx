"use client";
import type { ReactNode } from "react";
import { stepLabel } from "@/components/charts/bucket-labels";
import { type Series, seriesColor } from "@/components/charts/series";
import { TimeHistogram } from "@/components/charts/time-histogram";
import { useTimeZone } from "@/components/ui/preferences";
import { Skeleton } from "@/components/ui/skeleton";
import type { Histogram, ListDescription } from "@/lib/query/wire";
import { useApi } from "./api";
import { useExplorer } from "./explorer-context";
import { apiUrl } from "./links";
import { LoadError } from "./load-error";
import { withRange } from "./time-range";
import { findField, valueText } from "./value-text";

export function ListHistogram(): ReactNode {
  const { list, view, page } = useExplorer();
  const zone = useTimeZone();
  const { timeField } = list;
  const url = timeField && apiUrl(`${list.name}/histogram`, view.filters, { time_zone: zone });
  const { data, error, isLoading } = useApi<Histogram>(url, { keepPreviousData: true });
  if (!timeField || (page.rows.length === 0 && !page.loading)) return null;

  return (
    <div aria-busy={isLoading} className="flex h-38 shrink-0 flex-col border-b px-4 pt-2.5 pb-1 aria-busy:*:opacity-60">
      {error ? (
        <LoadError what="The chart" error={error} />
      ) : data ? (
        <TimeHistogram
          label={`${list.label} per ${stepLabel(data)}`}
          histogram={data}
          series={seriesOf(list, data, zone)}
          onZoom={(from, to) => view.setConditions(withRange(view.conditions, timeField, { from, to }))}
        />
      ) : (
        <Skeleton className="mb-2 flex-1" />
      )}
    </div>
  );
}

function seriesOf(list: ListDescription, histogram: Histogram, zone: string): Series[] {
  const field = findField(list, list.stackField);
  const keys = field?.type === "boolean" ? histogram.series.toSorted().reverse() : histogram.series;
  return keys.map((key, index) => ({
    key,
    label: field ? valueText(field, key, zone) : list.label,
    color: seriesColor(key, index),
  }));
}
