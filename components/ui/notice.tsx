import clsx from "clsx";
import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const TONES = {
  info: { Icon: Info, look: "bg-subtle" },
  success: { Icon: CircleCheck, look: "border-accent/25 bg-accent-soft" },
  // Not red: red and amber are kept for risk.
  error: { Icon: CircleAlert, look: "border-fg/50 bg-subtle" },
  risk: { Icon: TriangleAlert, look: "border-warning/30 bg-warning-soft [&>svg]:text-warning" },
};

interface NoticeProps {
  tone?: keyof typeof TONES;
  title?: ReactNode;
  action?: ReactNode;
  className?: string;
  children?: ReactNode;
}

export function Notice({ tone = "info", title, action, className, children }: NoticeProps): ReactNode {
  const { Icon, look } = TONES[tone];
  return (
    <div
      role={tone === "error" ? "alert" : "status"}
      className={clsx("flex flex-wrap items-start gap-x-2 gap-y-3 rounded-lg border px-3 py-2.5", look, className)}
    >
      <Icon className="mt-[3px]" />
      <div className="wrap-anywhere min-w-0 flex-1 basis-48">
        {title && <p className="font-medium">{title}</p>}
        {children}
      </div>
      {action && <div className="-my-1 flex gap-2 self-center">{action}</div>}
    </div>
  );
}
