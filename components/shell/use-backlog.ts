"use client";
import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import { getJson, refreshLists } from "@/components/data-table/api";

const POLL_MS = 1000;
/** Fewer waiting events than this is ordinary traffic, not the demo arriving. */
const BACKLOG = 100;

interface Backlog {
  left: number;
  most: number;
}

/** Follows the queue until it is empty, then reloads the page's figures and lists. Undefined until the first answer. */
export function useBacklog(): Backlog | null | undefined {
  const [backlog, setBacklog] = useState<Backlog | null>();
  const router = useRouter();
  useEffect(() => {
    let stopped = false;
    let timer: number | undefined;
    async function look(most: number): Promise<void> {
      const health = await getJson<{ pending: number }>("/api/health").catch(() => null);
      if (stopped) return;
      if (health && health.pending < (most > 0 ? 1 : BACKLOG)) {
        setBacklog(null);
        if (most === 0) return;
        void refreshLists();
        router.refresh();
        return;
      }
      const peak = Math.max(most, health?.pending ?? 0);
      if (health) setBacklog({ left: health.pending, most: peak });
      timer = window.setTimeout(() => look(peak), POLL_MS);
    }
    void look(0);
    return () => {
      stopped = true;
      window.clearTimeout(timer);
    };
  }, [router]);
  return backlog;
}
