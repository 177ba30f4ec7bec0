import type { ReactNode } from "react";
import { Shell } from "@/components/shell/shell";
import { requirePageRole } from "@/lib/auth/require-role";

export default async function AppLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { name, role } = await requirePageRole("viewer");
  return <Shell user={{ name, role }}>{children}</Shell>;
}
