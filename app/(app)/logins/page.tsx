import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/page-header";
import { requirePageRole } from "@/lib/auth/require-role";

export const metadata = { title: "Logins" };

export default async function LoginsPage(): Promise<ReactNode> {
  await requirePageRole("viewer");
  return <PageHeader title="Logins" />;
}
