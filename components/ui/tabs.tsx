"use client";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { Link } from "./link";

export const TAB_CLASS =
  "flex h-7 items-center rounded-md px-2.5 font-medium text-muted hover:text-fg aria-[current]:bg-hover aria-[current]:text-fg";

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

export function Tabs({ label, tabs }: { label: string; tabs: readonly Tab[] }): ReactNode {
  const current = useCurrentHref(tabs);
  return (
    <nav aria-label={label} className="flex flex-wrap gap-1">
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          aria-current={tab.href === current ? "page" : undefined}
          className={TAB_CLASS}
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
