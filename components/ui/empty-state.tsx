import type { ReactNode } from "react";

interface EmptyStateProps {
  icon?: ReactNode;
  title: ReactNode;
  /** What to do next. */
  children?: ReactNode;
  actions?: ReactNode;
}

export function EmptyState({ icon, title, children, actions }: EmptyStateProps): ReactNode {
  return (
    <div className="m-auto flex max-w-md flex-col items-center gap-1.5 px-4 py-14 text-center">
      {icon && <div className="mb-2 rounded-xl border bg-subtle p-3 text-muted [&>svg]:size-5">{icon}</div>}
      <h2 className="font-semibold text-base">{title}</h2>
      {children && <div className="wrap-anywhere text-balance text-muted">{children}</div>}
      {actions && <div className="mt-3 flex flex-wrap justify-center gap-2">{actions}</div>}
    </div>
  );
}
