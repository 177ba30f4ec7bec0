"use client";
import { ArrowUp } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Button } from "@/components/ui/button";
import type { Page, Row } from "@/lib/query/wire";
import { getJson, refreshLists } from "./api";
import { countNewRows } from "./count-new-rows";
import { useExplorer } from "./explorer-context";

const POLL_MS = 5000;
/** A slow query is asked less often, so that open tabs cannot keep the database busy. */
const REST_PER_QUERY_MS = 10;

/** Announces rows that have arrived since the first page was loaded. */
export function NewRows({ onShow }: { onShow: () => void }): ReactNode {
  const { list, page } = useExplorer();
  const { rows, url } = page;
  const [seen, setSeen] = useState<{ beside: Row[]; fresh: Row[] }>();
  const watching = !page.first && !page.loading && !page.error;

  useEffect(() => {
    if (!watching) return;
    let stopped = false;
    let timer = setTimeout(look, POLL_MS);
    async function look(): Promise<void> {
      const started = performance.now();
      // A failed look is not worth a message: the next one may work.
      const fresh = document.hidden ? null : await getJson<Page>(`${url}&fields[${list.name}]=id`).catch(() => null);
      if (stopped) return;
      // With no rows on show, there is nothing to push from under the pointer.
      if (fresh?.data.length && rows.length === 0) void refreshLists();
      else if (fresh) setSeen({ beside: rows, fresh: fresh.data });
      timer = setTimeout(look, Math.max(POLL_MS, (performance.now() - started) * REST_PER_QUERY_MS));
    }
    return () => {
      stopped = true;
      clearTimeout(timer);
    };
  }, [watching, url, rows, list.name]);

  const ids = (some: Row[]): string[] => some.map(({ id }) => id);
  const count = seen?.beside === rows ? countNewRows(ids(rows), ids(seen.fresh), page.next !== undefined) : 0;
  function show(): void {
    setSeen(undefined);
    onShow();
    void refreshLists();
  }
  return (
    <div aria-live="polite" className="pointer-events-none absolute inset-x-0 -top-3.5 z-20 flex justify-center">
      {count > 0 && (
        <Button
          variant="primary"
          size="sm"
          className="pointer-events-auto rounded-full! px-3! shadow-popover"
          onClick={show}
        >
          <ArrowUp />
          {count}
          {page.next && count === rows.length && "+"} new {list.noun[count === 1 ? 0 : 1]}
        </Button>
      )}
    </div>
  );
}
