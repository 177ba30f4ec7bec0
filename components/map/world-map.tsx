"use client";
import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { Skeleton } from "@/components/ui/skeleton";

const MapDrawing = dynamic(async () => (await import("./map-drawing")).MapDrawing, {
  ssr: false,
  loading: () => <Skeleton className="absolute inset-0" />,
});

export interface MapMark {
  label: string;
  href: string;
  risky?: boolean;
}

export interface MapCountry extends MapMark {
  code: string;
  count: number;
}

export interface MapPlace extends MapMark {
  latitude: number;
  longitude: number;
}

export interface WorldMapProps {
  /** The size that it is drawn for. It scales to the width of its parent. */
  size: [width: number, height: number];
  /** Shaded by their counts. */
  countries?: MapCountry[];
  /** The map closes in on these. */
  places?: MapPlace[];
  /** Joins the places by the shortest way. */
  journey?: boolean;
}

/** Serves the pointer only: put the same links in a list beside it. The shapes load on demand, from our own origin. */
export function WorldMap(props: WorldMapProps): ReactNode {
  return (
    <div aria-hidden className="relative w-full" style={{ aspectRatio: props.size.join(" / ") }}>
      <MapDrawing {...props} />
    </div>
  );
}
