import type { ReactNode } from "react";
import { DemoBanner } from "@/components/shell/demo-banner";
import { Shell } from "@/components/shell/shell";
import { requirePageRole } from "@/lib/auth/require-role";
import { hasDemo } from "@/lib/demo/has-demo";

export default async function AppLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { name, role } = await requirePageRole("viewer");
  const banner = (await hasDemo()) && <DemoBanner canRemove={role === "admin"} />;
  return (
    <Shell user={{ name, role }} banner={banner}>
      {children}
    </Shell>
  );
}
