import type { ReactNode } from "react";
import { EventLog } from "@/components/events/event-log";
import { requirePageRole } from "@/lib/auth/require-role";
import { describeList } from "@/lib/query/describe-list";
import { events } from "@/lib/resources/events";

export const metadata = { title: "Event log" };

export default async function Page(): Promise<ReactNode> {
  await requirePageRole("viewer");
  return <EventLog list={describeList(events)} />;
}
