import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

const LOOK = clsx(
  "h-1.5 min-w-0 appearance-none overflow-hidden rounded-full bg-line-strong [&::-webkit-progress-bar]:bg-line-strong",
  "[&::-moz-progress-bar]:bg-accent-solid [&::-webkit-progress-value]:bg-accent-solid",
);

export function Progress({ className, ...props }: ComponentProps<"progress">): ReactNode {
  return <progress className={clsx(LOOK, className)} {...props} />;
}
