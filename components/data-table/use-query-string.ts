"use client";
import { useSearchParams } from "next/navigation";
import { useCallback, useEffect, useState } from "react";

export type HistoryStep = "push" | "replace";

/**
 * The URL's query, and a way to change it. Next.js reports a change only after a transition, and a second gesture in
 * that gap would undo the first, so our own change counts at once.
 */
export function useQueryString(): [string, (query: string, step: HistoryStep) => void] {
  const routed = useSearchParams().toString();
  const [ahead, setAhead] = useState<string | null>(null);

  useEffect(() => {
    if (ahead === null) return;
    const catchUp = (): void => setAhead(null);
    if (routed === new URLSearchParams(window.location.search).toString()) catchUp();
    window.addEventListener("popstate", catchUp);
    return () => window.removeEventListener("popstate", catchUp);
  }, [routed, ahead]);

  const write = useCallback((query: string, step: HistoryStep) => {
    setAhead(query);
    window.history[`${step}State`](null, "", window.location.pathname + (query && `?${query}`));
  }, []);
  return [ahead ?? routed, write];
}
