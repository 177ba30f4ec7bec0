import type { ReactNode } from "react";
import { AuditPage } from "@/components/audit/audit-page";
import { requirePageRole } from "@/lib/auth/require-role";
import { describeList } from "@/lib/query/describe-list";
import { auditEvents } from "@/lib/resources/audit-events";

export const metadata = { title: "Audit" };

export default async function Page(): Promise<ReactNode> {
  await requirePageRole("viewer");
  return <AuditPage list={describeList(auditEvents)} />;
}
