"use client";
import type { ReactNode } from "react";
import { Skeleton } from "@/components/ui/skeleton";
import { LoadError } from "./load-error";

interface LoadedProps<Body> {
  /** Begins the sentence that says it failed: "The chart". */
  what: string;
  answer: { data?: Body; error?: Error };
  /** The classes that size its placeholder. */
  skeleton: string;
  children: (data: Body) => ReactNode;
}

/** A part of the page that loads by itself. */
export function Loaded<Body>({ what, answer: { data, error }, skeleton, children }: LoadedProps<Body>): ReactNode {
  if (error) return <LoadError what={what} error={error} />;
  return data ? children(data) : <Skeleton className={skeleton} />;
}
