import type { ReactNode } from "react";

export function SheetSection({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="grid grid-cols-1 gap-1.5 px-4 py-3">
      <h3 className="font-semibold text-xs">{title}</h3>
      {children}
    </section>
  );
}
