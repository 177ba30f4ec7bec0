import type { ReactNode } from "react";
import { Link } from "./link";

interface PanelProps {
  title: string;
  /** The list that it shows a part of. */
  more?: { label: string; href: string } | false;
  /** Said in place of `children`, when there is nothing to show. */
  empty?: string | false;
  children?: ReactNode;
}

/** A titled box of rows, for a page that sums up several lists. */
export function Panel({ title, more, empty, children }: PanelProps): ReactNode {
  return (
    <section aria-label={title} className="min-w-0 rounded-lg border">
      <div className="flex min-h-10 items-center justify-between gap-3 px-3 py-2">
        <h2 className="wrap-anywhere font-semibold">{title}</h2>
        {more && !empty && (
          <Link href={more.href} className="shrink-0 py-1 text-muted text-xs hover:text-accent">
            {more.label}
          </Link>
        )}
      </div>
      {empty ? <p className="border-t px-3 py-2.5 text-muted">{empty}</p> : children}
    </section>
  );
}

/** One of a panel's `<ul>`. */
export function PanelLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <li className="border-t">
      <Link href={href} className="flex h-9 items-center gap-2 px-3 hover:bg-subtle focus-visible:-outline-offset-2">
        {children}
      </Link>
    </li>
  );
}
