"use client";
import { FlaskConical } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { getJson, refreshLists } from "@/components/data-table/api";
import { FormDialog } from "@/components/forms/form-dialog";
import { Button } from "@/components/ui/button";
import { removeDemoAction } from "@/lib/demo/actions";

const POLL_MS = 1000;
/** Fewer waiting events than this is ordinary traffic, not the demo arriving. */
const BACKLOG = 100;

interface Backlog {
  left: number;
  most: number;
}

export function DemoBanner({ canRemove }: { canRemove: boolean }): ReactNode {
  const backlog = useBacklog();
  return (
    <section
      aria-label="Demo data"
      className="flex min-h-8 shrink-0 items-center gap-2 border-b bg-accent-soft pr-2 pl-4 text-xs"
    >
      <FlaskConical className="text-accent" />
      {backlog ? (
        <>
          <p className="font-medium">Loading demo data</p>
          <progress
            aria-label="Loaded"
            value={backlog.most - backlog.left}
            max={backlog.most}
            className="h-1.5 w-32 min-w-0 appearance-none overflow-hidden rounded-full bg-line-strong [&::-moz-progress-bar]:bg-accent-solid [&::-webkit-progress-bar]:bg-line-strong [&::-webkit-progress-value]:bg-accent-solid"
          />
          <p className="whitespace-nowrap text-muted tabular-nums">{backlog.left.toLocaleString("en")} events to go</p>
        </>
      ) : (
        <p className="mr-auto">
          <span className="font-medium">Demo data.</span>{" "}
          <span className="text-muted max-sm:hidden">The demo sources show an invented company.</span>
        </p>
      )}
      {canRemove && backlog === null && (
        <FormDialog<void>
          title="Remove the demo data?"
          description="The demo sources and everything that they sent are deleted. Your own sources stay as they are."
          trigger={
            <Button variant="ghost" size="sm">
              Remove
            </Button>
          }
          action={async (previous, form) => {
            const state = await removeDemoAction(previous, form);
            // Here and not in `onDone`: the banner is gone by then.
            void refreshLists();
            return state;
          }}
          submitLabel="Remove demo data"
        />
      )}
    </section>
  );
}

/** Follows the queue until it is empty, then reloads the page's figures and lists. Undefined until the first answer. */
function useBacklog(): Backlog | null | undefined {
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
