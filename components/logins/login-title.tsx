import type { ReactNode } from "react";
import type { Row } from "@/lib/query/wire";

export function LoginTitle({ row }: { row: Row }): ReactNode {
  const { success, person, username } = row.attributes;
  const who = person ?? username;
  if (!who) return success ? "Successful login" : "Failed login";
  return success ? (
    <>
      <bdi>{String(who)}</bdi> logged in
    </>
  ) : (
    <>
      Failed login as <bdi>{String(who)}</bdi>
    </>
  );
}
