import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

const CONTROL = clsx(
  "w-full min-w-0 rounded-md border border-line-strong bg-surface px-2.5 font-normal text-fg placeholder:text-muted",
  "focus-visible:-outline-offset-1 disabled:opacity-60 ",
);

export function Input({ className, ...props }: ComponentProps<"input">): ReactNode {
  return <input className={clsx(CONTROL, "h-8", className)} {...props} />;
}

export function Textarea({ className, ...props }: ComponentProps<"textarea">): ReactNode {
  return <textarea rows={3} className={clsx(CONTROL, "py-1.5", className)} {...props} />;
}

export function Select({ className, ...props }: ComponentProps<"select">): ReactNode {
  return (
    <span className={clsx("relative flex min-w-0 items-center", className)}>
      <select className={clsx(CONTROL, "h-8 appearance-none text-ellipsis pr-7")} {...props} />
      <ChevronDown className="pointer-events-none absolute right-2 text-muted" />
    </span>
  );
}

/** Without a `label`, give it an `aria-label`. */
export function Checkbox({ label, className, ...props }: ComponentProps<"input"> & { label?: ReactNode }): ReactNode {
  return (
    <label className={clsx("inline-flex min-h-6 min-w-6 cursor-pointer items-center gap-2", className)}>
      <input type="checkbox" className="size-3.5 shrink-0 accent-accent-solid" {...props} />
      {label}
    </label>
  );
}
