"use client";
import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import type { Histogram } from "@/lib/query/wire";
import { BucketBrush } from "./bucket-brush";
import type { Series } from "./series";
import { SeriesTotals } from "./series-totals";

const StackedBars = dynamic(async () => (await import("./stacked-bars")).StackedBars, { ssr: false });
const AXES = { left: 40, bottom: 22 };

interface TimeHistogramProps {
  label: string;
  histogram: Histogram;
  series: Series[];
  /** For series that are compared, not added up. */
  sideBySide?: boolean;
  /** The viewer chose some bars. `to` is exclusive. */
  onZoom: (from: string, to: string) => void;
}

/** Stacked bars over time, with a legend. Fills a flex column that has a height. */
export function TimeHistogram({ label, histogram, series, sideBySide, onZoom }: TimeHistogramProps): ReactNode {
  return (
    <figure className="flex min-h-0 flex-1 flex-col gap-1">
      <figcaption className="flex justify-between gap-4 whitespace-nowrap text-xs">
        <span className="text-muted max-sm:sr-only">{label}</span>
        <SeriesTotals
          series={series}
          buckets={histogram.buckets}
          className="flex flex-wrap gap-x-4 gap-y-0.5 sm:justify-end"
        />
      </figcaption>
      <div className="relative min-h-0 flex-1">
        <div aria-hidden className="absolute inset-0">
          <StackedBars histogram={histogram} series={series} sideBySide={sideBySide} axes={AXES} />
        </div>
        <div className="absolute top-0 right-0" style={AXES}>
          <BucketBrush label={label} histogram={histogram} series={series} onZoom={onZoom} />
        </div>
      </div>
    </figure>
  );
}
