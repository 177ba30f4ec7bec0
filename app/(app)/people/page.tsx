import type { ReactNode } from "react";
import { PeoplePage } from "@/components/people/people-page";
import { requirePageRole } from "@/lib/auth/require-role";
import { describeList } from "@/lib/query/describe-list";
import { people } from "@/lib/resources/people";

export const metadata = { title: "People" };

export default async function Page(): Promise<ReactNode> {
  await requirePageRole("viewer");
  return <PeoplePage list={describeList({ ...people, defaultSort: "name" })} />;
}
