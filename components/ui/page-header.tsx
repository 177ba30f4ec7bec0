import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

interface PageHeaderProps {
  title: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** `Tabs`, shown beside the title. */
  children?: ReactNode;
}

/** The bar at the top of every page. Follow it with a `PageBody` or an `Explorer`. */
export function PageHeader({ title, description, actions, children }: PageHeaderProps): ReactNode {
  return (
    <header className="flex min-h-12 shrink-0 flex-wrap items-center gap-x-4 gap-y-2 border-b px-4 py-2.5 sm:py-1.5">
      <h1 className="wrap-anywhere font-semibold text-base tracking-tight">{title}</h1>
      {description && <p className="wrap-anywhere text-muted">{description}</p>}
      {children}
      {actions && <div className="flex min-w-0 flex-wrap items-center gap-2 sm:ml-auto">{actions}</div>}
    </header>
  );
}

/** A column of sections: of reading width, or `wide` for a dashboard. */
export function PageBody({ wide, className, ...props }: ComponentProps<"div"> & { wide?: boolean }): ReactNode {
  const width = wide ? "gap-4" : "max-w-4xl gap-8 md:py-8";
  return <div className={clsx("mx-auto flex w-full min-w-0 flex-col p-4", width, className)} {...props} />;
}
