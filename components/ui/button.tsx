import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Link } from "./link";

const VARIANTS = {
  primary: "bg-accent-solid text-on-accent shadow-xs hover:brightness-95",
  secondary: "border border-line-strong bg-raised shadow-xs hover:bg-hover aria-expanded:bg-hover",
  ghost: "text-muted hover:bg-hover hover:text-fg aria-expanded:bg-hover aria-expanded:text-fg",
};
const SIZES = { md: "h-8 px-2.5", sm: "h-7 px-2 text-xs", icon: "size-8", "icon-sm": "size-6" };

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  className?: string;
}

export function buttonClass({ variant = "secondary", size = "md", className }: ButtonLook = {}): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center gap-1.5 whitespace-nowrap rounded-md font-medium",
    "disabled:pointer-events-none disabled:opacity-50",
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

type ButtonProps = ComponentProps<"button"> & ButtonLook & { pending?: boolean };

export function Button({ variant, size, className, pending, disabled, children, ...props }: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      disabled={disabled || pending}
      className={buttonClass({ variant, size, className })}
      {...props}
    >
      {pending && <LoaderCircle className="animate-spin" />}
      {children}
    </button>
  );
}

export function ButtonLink({
  variant,
  size,
  className,
  ...props
}: ComponentProps<typeof Link> & ButtonLook): ReactNode {
  return <Link className={buttonClass({ variant, size, className })} {...props} />;
}
