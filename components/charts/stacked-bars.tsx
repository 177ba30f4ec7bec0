"use client";
import { memo, type ReactNode } from "react";
import { Bar, BarChart, CartesianGrid, XAxis, YAxis } from "recharts";
import { useTimeZone } from "@/components/ui/preferences";
import type { Histogram } from "@/lib/query/wire";
import { tickLabel, tickStarts } from "./bucket-labels";
import type { Series } from "./series";

const TICK = { fill: "var(--color-muted)", fontSize: 11 };
const compact = new Intl.NumberFormat("en", { notation: "compact" });

interface StackedBarsProps {
  histogram: Histogram;
  series: Series[];
  sideBySide?: boolean;
  /** The room for the axes, which whatever lies over the bars must know. */
  axes: { left: number; bottom: number };
}

/** Imports Recharts: load it lazily. */
export const StackedBars = memo(function StackedBars({
  histogram,
  series,
  sideBySide,
  axes,
}: StackedBarsProps): ReactNode {
  const zone = useTimeZone();
  return (
    <BarChart
      responsive
      width="100%"
      height="100%"
      data={histogram.buckets}
      margin={{ top: 9, right: 0, bottom: 0, left: 0 }}
      barCategoryGap="12%"
      barGap={0}
      accessibilityLayer={false}
    >
      <CartesianGrid vertical={false} stroke="var(--color-line)" />
      <XAxis
        dataKey="start"
        height={axes.bottom}
        tick={TICK}
        tickLine={false}
        axisLine={false}
        ticks={tickStarts(histogram, zone)}
        interval="equidistantPreserveStart"
        minTickGap={28}
        tickFormatter={(start: string) => tickLabel(start, histogram.unit, zone)}
      />
      <YAxis
        width={axes.left}
        tick={TICK}
        tickLine={false}
        axisLine={false}
        tickCount={3}
        allowDecimals={false}
        tickFormatter={compact.format}
      />
      {series.map(({ key, color }) => (
        <Bar
          key={key}
          stackId={sideBySide ? undefined : "all"}
          dataKey={({ counts }: Histogram["buckets"][number]) => counts[key] ?? 0}
          fill={color}
          maxBarSize={48}
          isAnimationActive={false}
        />
      ))}
    </BarChart>
  );
});
