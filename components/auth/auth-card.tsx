import type { ReactNode } from "react";
import { Logo } from "@/components/ui/logo";

interface AuthCardProps {
  title: string;
  description?: ReactNode;
  /** Small print under the card. */
  footer?: ReactNode;
  children?: ReactNode;
}

/** The frame of the pages that come before sign-in. */
export function AuthCard({ title, description, footer, children }: AuthCardProps): ReactNode {
  return (
    <main className="mx-auto flex w-full max-w-sm flex-col items-center gap-6 px-4 pt-[16vh] pb-8">
      <Logo />
      <div className="grid w-full gap-5 rounded-xl border bg-surface p-6 shadow-xs">
        <div className="grid gap-1">
          <h1 className="font-semibold text-lg tracking-tight">{title}</h1>
          {description && <p className="text-muted">{description}</p>}
        </div>
        {children}
      </div>
      {footer && <p className="text-balance text-center text-muted text-xs leading-5">{footer}</p>}
    </main>
  );
}
