import type { ReactNode } from "react";
import { ControlEventsPage } from "@/components/control-events/control-events-page";
import { requirePageRole } from "@/lib/auth/require-role";
import { describeList } from "@/lib/query/describe-list";
import { controlEvents } from "@/lib/resources/control-events";

export const metadata = { title: "Control events" };

export default async function Page(): Promise<ReactNode> {
  await requirePageRole("viewer");
  return <ControlEventsPage list={describeList(controlEvents)} />;
}
