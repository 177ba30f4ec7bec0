import type { ReactNode } from "react";

/** For things with a name, a line about them and buttons, which a table could not fit on a phone. */
export function ItemList({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <ul aria-label={label} className="divide-y rounded-lg border bg-surface">
      {children}
    </ul>
  );
}

interface ItemProps {
  title: ReactNode;
  actions?: ReactNode;
  /** What went wrong with it. */
  problem?: ReactNode;
  children: ReactNode;
}

export function Item({ title, actions, problem, children }: ItemProps): ReactNode {
  return (
    <li className="flex flex-wrap items-center gap-x-2 gap-y-2 px-3 py-2">
      <div className="wrap-anywhere grid min-w-0 flex-1 basis-64 grid-cols-1 gap-0.5">
        <div className="flex flex-wrap items-center gap-x-2 font-medium">{title}</div>
        <div className="text-muted text-xs">{children}</div>
        {problem && <p className="text-xs">{problem}</p>}
      </div>
      {actions}
    </li>
  );
}
