import type { ReactNode } from "react";
import { FirstRun } from "@/components/logins/first-run";
import { LoginsExplorer } from "@/components/logins/logins-explorer";
import { PageHeader } from "@/components/ui/page-header";
import { hasRole } from "@/lib/auth/actor";
import { requirePageRole } from "@/lib/auth/require-role";
import { hasDemo } from "@/lib/demo/has-demo";
import { describeList } from "@/lib/query/describe-list";
import { logins } from "@/lib/resources/logins";

export const metadata = { title: "Logins" };

export default async function LoginsPage(): Promise<ReactNode> {
  const actor = await requirePageRole("viewer");
  return (
    <>
      <PageHeader title="Logins" />
      <LoginsExplorer
        list={describeList(logins)}
        empty={<FirstRun isAdmin={hasRole(actor, "admin")} hasDemo={await hasDemo()} />}
      />
    </>
  );
}
