import clsx from "clsx";
import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";

interface FieldProps {
  label: ReactNode;
  hint?: ReactNode;

  className?: string;
  /** One Input, Textarea or Select. */
  children: ReactNode;
}

export function Field({ label, hint, className, children }: FieldProps): ReactNode {
  return (
    <div className={clsx("grid min-w-0 content-start gap-1.5", className)}>
      {/* biome-ignore lint/a11y/noLabelWithoutControl: the control is the child */}
      <label className="grid gap-1.5">
        <span className="font-medium">{label}</span>
        {children}
      </label>
      {hint && <p className="text-muted text-xs">{hint}</p>}
    </div>
  );
}

export function FieldError({ children }: { children: ReactNode }): ReactNode {
  return (
    <p role="alert" className="wrap-anywhere flex gap-1.5 font-medium text-xs">
      <CircleAlert className="mt-px" />
      <span>{children}</span>
    </p>
  );
}
