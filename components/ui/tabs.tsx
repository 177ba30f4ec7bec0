"use client";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { Link } from "./link";

export const TAB_CLASS =
  "flex h-7 items-center rounded-md px-2.5 font-medium text-muted hover:text-fg aria-[current]:bg-hover aria-[current]:text-fg";

/** One line, which scrolls where it does not fit. */
export const TAB_ROW_CLASS =
  "flex min-w-0 gap-1 overflow-x-auto whitespace-nowrap [scrollbar-width:none] *:-outline-offset-2";

export interface Tab {
  href: string;
  label: string;
}

/** The link that holds the current page: the longest, when one is nested in another. */
export function useCurrentHref(links: readonly Tab[]): string | undefined {
  const pathname = usePathname();
  return links
    .map(({ href }) => href)
    .filter((href) => pathname === href || pathname.startsWith(`${href}/`))
    .sort((a, b) => b.length - a.length)[0];
}

function reveal(tab: HTMLElement | null): void {
  const row = tab?.parentElement;
  if (tab && row) row.scrollLeft = tab.offsetLeft - row.offsetLeft - (row.clientWidth - tab.clientWidth) / 2;
}

export function Tabs({ label, tabs }: { label: string; tabs: readonly Tab[] }): ReactNode {
  const current = useCurrentHref(tabs);
  return (
    <nav aria-label={label} className={TAB_ROW_CLASS}>
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          ref={tab.href === current ? reveal : undefined}
          aria-current={tab.href === current ? "page" : undefined}
          className={TAB_CLASS}
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}

/** Keeps its room while the count loads. */
export function TabCount({ count }: { count: number | undefined }): ReactNode {
  return (
    <span className="ml-1.5 min-w-3 font-normal text-muted text-xs tabular-nums">{count?.toLocaleString("en")}</span>
  );
}
