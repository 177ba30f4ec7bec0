"use client";
import Link from "next/link";
import type { ReactNode } from "react";
import { useApi } from "@/components/data-table/api";
import { Outcome } from "@/components/data-table/field-value";
import { apiUrl, listHref, rowHref } from "@/components/data-table/links";
import { LoadError } from "@/components/data-table/load-error";
import { SheetSection } from "@/components/data-table/sheet-section";
import { countText } from "@/components/data-table/value-text";
import { GeoCredit } from "@/components/ui/geo-credit";
import { Skeleton } from "@/components/ui/skeleton";
import { Time } from "@/components/ui/time";
import { readConditions, writeConditions } from "@/lib/query/filter-params";
import type { Page } from "@/lib/query/wire";

const SHOWN = "5";

/** The newest of the logins that a query string in the API's syntax finds. */
export function AttachedLogins({ query }: { query: string }): ReactNode {
  const { conditions } = readConditions(new URLSearchParams(query));
  const url = apiUrl("logins", writeConditions(conditions), { "page[size]": SHOWN, "stats[total]": "count" });
  const { data, error } = useApi<Page>(url);
  return (
    <SheetSection title="Logins">
      {error ? (
        <LoadError what="The logins" error={error} />
      ) : data ? (
        <>
          <ul className="-mx-2">
            {data.data.map(({ id, attributes: { success, username, occurred_at, ip, city, country } }) => (
              <li key={id}>
                <Link
                  href={rowHref("/logins", conditions, id)}
                  prefetch={false}
                  className="grid grid-cols-[5rem_minmax(0,1fr)_auto] gap-x-2 rounded-md px-2 py-1 hover:bg-subtle"
                >
                  <Outcome success={success === true} />
                  <span className="truncate">{String(username ?? "")}</span>
                  <Time value={String(occurred_at)} />
                  <span className="col-span-2 col-start-2 truncate text-muted text-xs">
                    {[ip, city, country].filter(Boolean).join(" · ")}
                  </span>
                </Link>
              </li>
            ))}
          </ul>
          <p className="flex items-center justify-between gap-2">
            <Link href={listHref("/logins", conditions)} prefetch={false} className="link">
              See {countText(data.meta.stats?.total.count ?? 0, ["login", "logins"])}
            </Link>
            <GeoCredit />
          </p>
        </>
      ) : (
        <Skeleton className="h-32" />
      )}
    </SheetSection>
  );
}
