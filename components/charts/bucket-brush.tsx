"use client";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from "react";
import { useTimeZone } from "@/components/ui/preferences";
import type { Histogram } from "@/lib/query/wire";
import { spanLabel } from "./bucket-labels";
import type { Series } from "./series";
import { SeriesTotals, seriesTotal } from "./series-totals";

interface BucketBrushProps {
  label: string;
  histogram: Histogram;
  series: Series[];
  onZoom: (from: string, to: string) => void;
}

/** Lies over the bars, and reads out and chooses them by pointer or by keyboard. */
export function BucketBrush({ label, histogram: { buckets, unit }, series, onZoom }: BucketBrushProps): ReactNode {
  const zone = useTimeZone();
  const [brush, setBrush] = useState<{ anchor: number; head: number; by: "hover" | "drag" | "keys" } | null>(null);
  const last = buckets.length - 1;
  const low = brush ? Math.min(brush.anchor, brush.head) : 0;
  const chosen = brush ? buckets.slice(low, Math.max(brush.anchor, brush.head) + 1) : [];
  const [from, to] = [chosen[0]?.start, chosen.at(-1)?.end];
  const span = from && to ? spanLabel(from, to, unit, zone) : null;
  const clamp = (index: number): number => Math.max(0, Math.min(last, index));
  const percent = (count: number): string => `${(count / buckets.length) * 100}%`;

  function point({ currentTarget, clientX }: PointerEvent, by: "hover" | "drag"): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    const head = clamp(Math.floor(((clientX - left) / width) * buckets.length));
    setBrush({ anchor: brush?.by === "drag" ? brush.anchor : head, head, by });
  }

  function zoom(): void {
    if (from && to) onZoom(from, to);
    setBrush(null);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const at = brush?.head ?? last + 1;
    const moves: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: last };
    const target = moves[event.key];
    if (target !== undefined) {
      const head = clamp(target);
      setBrush({ anchor: event.shiftKey && brush ? brush.anchor : head, head, by: "keys" });
    } else if (event.key === "Enter") zoom();
    else if (event.key === "Escape" && brush) setBrush(null);
    else return;
    event.preventDefault();
  }

  if (buckets.length === 0) return null;
  const totals = series.map(({ key, label: name }) => `${name} ${seriesTotal(chosen, key)}`).join(", ");
  return (
    <div
      role="slider"
      tabIndex={0}
      aria-label={`${label}. Arrow keys choose a bar, Shift adds more, Enter zooms in`}
      aria-valuemin={0}
      aria-valuemax={last}
      aria-valuenow={brush?.head ?? last}
      aria-valuetext={span ? `${span}: ${totals}` : "No bar chosen"}
      className="relative size-full cursor-crosshair touch-pan-y select-none rounded-sm"
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        point(event, "drag");
      }}
      onPointerMove={(event) => point(event, brush?.by === "drag" ? "drag" : "hover")}
      onPointerUp={() => brush?.by === "drag" && zoom()}
      onPointerLeave={() => setBrush(null)}
      onBlur={() => setBrush(null)}
      onKeyDown={onKeyDown}
    >
      {span && (
        <>
          <div
            className="absolute inset-y-0 bg-accent/15"
            style={{ left: percent(low), width: percent(chosen.length) }}
          />
          <div
            className="floating pointer-events-none absolute top-full mt-6 grid min-w-40 gap-1.5 whitespace-nowrap p-2.5 text-xs"
            style={{ left: percent(low), transform: `translateX(-${percent(low)})` }}
          >
            <p className="font-medium">{span}</p>
            <SeriesTotals series={series} buckets={chosen} className="grid gap-1" />
            <p className="text-muted">
              {brush?.by === "keys" ? "Shift adds bars, Enter zooms" : "Click or drag to zoom"}
            </p>
          </div>
        </>
      )}
    </div>
  );
}
