import type { ReactNode } from "react";

export function Logo(): ReactNode {
  return (
    <span className="inline-flex items-center gap-2 font-semibold text-base tracking-tight">
      <svg aria-hidden="true" viewBox="0 0 24 24" className="size-5.5 fill-on-accent">
        <rect width="24" height="24" rx="6" className="fill-accent-solid" />
        <circle cx="12" cy="12" r="7" fill="none" strokeWidth="1.6" className="stroke-on-accent" />
        <path d="M12 8.4a2.1 2.1 0 0 1 1 3.95l.5 3.05h-3l.5-3.05a2.1 2.1 0 0 1 1-3.95Z" />
      </svg>
      Loginscope
    </span>
  );
}
